package sojourn.solver.upper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import sojourn.RandomModels;
import sojourn.concurrent.Cancellation;
import sojourn.concurrent.WorkerPool;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.solver.core.Root;

class CentresTest {
    private static Visit at(int observed, double first, double weight) {
        return new Visit(Belief.of(observed, first, 1 - first), 0, 0, weight, 0);
    }

    @Test
    void eachGroupGivesItsWeightedMeanAndNoObservedValueIsLeftOut() {
        Dynamics dynamics = Dynamics.of(RandomModels.sized(1, 2, 2, 1, 2, false));
        BoundContext context =
                new BoundContext(dynamics, Root.openingsOf(dynamics), new WorkerPool(1), Cancellation.NEVER);
        List<Visit> visits = List.of(at(0, 0.9, 1), at(0, 0.1, 3), at(1, 0.5, 1e-9), at(0, 0.8, 3), at(0, 0.2, 1));

        List<Belief> centres = Centres.of(context, visits, 3);

        assertThat(centres).extracting(Belief::observed).containsExactly(0, 0, 1);
        assertThat(centres.stream()
                        .mapToDouble(centre -> centre.probability()[0])
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0.125, 0.5, 0.825}, within(1e-12));
    }
}
