package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.dynamics.Dynamics;
import sojourn.model.Model;
import sojourn.model.Observations;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;
import sojourn.policy.Policy;
import sojourn.policy.Settings;

class ImpliedPartitionTest {
    /** A random model made flat: its observed variable is hidden, but the observation tells it after each move. */
    private static Model flat(int seed) {
        Model model = RandomModels.sized(seed, 4, 2, 2, 0, false);
        List<StateSpace.Variable> variables = model.states().variables();
        List<String> places = variables.get(0).values();
        return model.toBuilder()
                .states(StateSpace.of(List.of(new StateSpace.Variable("place", places, false), variables.get(1))))
                .observations(new Observations.Named(places))
                .rules(
                        Table.OBSERVATION_PROBABILITIES,
                        places.stream()
                                .map(place -> new Rule<>(Rule.ANY, Rule.ANY, place + "/*", place, Quantity.ONE))
                                .toList())
                .rules(Table.FORBIDDEN, List.of())
                .discountRate(Quantity.of(1.6))
                .build();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void keepsTheValueOfAStartThatSpansClasses(int seed) {
        Model model = flat(seed);
        Dynamics split = ImpliedPartition.of(Dynamics.of(model)).orElseThrow().dynamics();
        assertThat(split.observedCount()).isGreaterThanOrEqualTo(5);
        assertThat(split.openings()).hasSize(1);
        Settings settings =
                Settings.builder().method(Settings.Method.SEARCH).iterations(30).build();
        Policy first = Solver.solve(model, settings.toBuilder().iterations(1).build());
        Policy policy = Solver.resume(first, settings, Monitor.NONE);
        double remainder = 12 * Math.exp(-1.6 * 5) / (1 - Math.exp(-1.6));
        assertThat(policy.model()).isEqualTo(model);
        assertThat(policy.value()).isCloseTo(ExactSolver.value(model, 5), within(remainder));
        assertThat(policy.summary().bound()).isCloseTo(ExactSolver.value(model, 5), within(remainder));
    }

    @Test
    void findsNoneWhereNothingIsKnown() {
        assertThat(ImpliedPartition.of(Dynamics.of(Models.reference("water-filter"))))
                .isEmpty();
    }
}
