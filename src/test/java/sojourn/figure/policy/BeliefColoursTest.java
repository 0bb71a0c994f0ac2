package sojourn.figure.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;

class BeliefColoursTest {
    @Test
    void manyStatesAreColouredByTheVariableOnWhichTheBeliefsDiffer() {
        Dynamics dynamics = Dynamics.of(Models.of("""
                'stateVariables': [{'name': 'pump', 'values': ['a', 'b', 'c', 'd']}, {'name': 'valve', 'values': ['open', 'shut']}],
                'actions': ['wait'], 'discountRate': 0.1, 'transitions': [{'to': '=', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}]"""));
        Belief open = Belief.uniform(0, new int[] {0, 2, 4, 6});
        Belief unsure = Belief.uniform(0, IntStream.range(0, 8).toArray());
        BeliefColours colours = BeliefColours.of(dynamics, List.of(open, unsure));
        assertThat(colours.names()).containsExactly("valve open", "valve shut");
        assertThat(colours.shares(open)).containsExactly(1, 0);
        assertThat(colours.shares(unsure)).containsExactly(0.5, 0.5);
    }
}
