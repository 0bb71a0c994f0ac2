package sojourn.solver.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.dynamics.Dynamics;

/** Fuel counts down, and a refill at any time fills the tank. The gauge's highest value never occurs. */
class ObservedGraphTest {
    private static final Dynamics TANK = Dynamics.of(Models.of("""
        'stateVariables': [{'name': 'fuel', 'values': ['0', '1', '2', '3', 'over'], 'observed': true}],
        'actions': ['drive', 'refill'], 'horizon': 4, 'discountRate': 0, 'start': [{'state': '3', 'probability': 1}],
        'transitions': [{'action': 'refill', 'to': '3', 'probability': 1},
            {'action': 'drive', 'from': 'over', 'to': '3', 'probability': 1}, {'action': 'drive', 'from': '3', 'to': '2', 'probability': 1},
            {'action': 'drive', 'from': '2', 'to': '1', 'probability': 1}, {'action': 'drive', 'from': '1', 'to': '0', 'probability': 1},
            {'action': 'drive', 'from': '0', 'to': '0', 'probability': 1}],
        'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}], 'rewards': [{'action': 'drive', 'lump': 1}]"""));

    private final ObservedGraph graph = new ObservedGraph(TANK, Root.openingsOf(TANK));

    @Test
    void theEndOfACountdownComesFirst() {
        assertThat(graph.farthestFirst()).containsExactly(0, 1, 2, 3);
    }

    @Test
    void eachStageReachesOneFurther() {
        assertThat(graph.byStage())
                .extracting(BitSet::toString)
                .containsExactly("{3}", "{2, 3}", "{1, 2, 3}", "{0, 1, 2, 3}");
    }
}
