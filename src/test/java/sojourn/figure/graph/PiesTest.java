package sojourn.figure.graph;
import sojourn.Models;
import java.util.List;
import sojourn.dynamics.Belief;
import java.util.stream.IntStream;
import sojourn.dynamics.Dynamics;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

class PiesTest {
    @Test
    void manyStatesAreColouredByTheVariableOnWhichTheBeliefsDiffer() {
        Dynamics dynamics = Dynamics.of(Models.of("""
                'stateVariables': [{'name': 'pump', 'values': ['a', 'b', 'c', 'd']}, {'name': 'valve', 'values': ['open', 'shut']}],
                'actions': ['wait'], 'discountRate': 0.1, 'transitions': [{'to': '=', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}]"""));
        Belief open = Belief.uniform(0, new int[] {0, 2, 4, 6});
        Belief unsure = Belief.uniform(0, IntStream.range(0, 8).toArray());
        Pies pies = Pies.of(dynamics, List.of(open, unsure));
        assertThat(pies.names()).containsExactly("open", "shut");
        assertThat(pies.shares(open)).containsExactly(1, 0);
        assertThat(pies.shares(unsure)).containsExactly(0.5, 0.5);
    }
}
