package sojourn.solver.upper.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.RandomModels;
import sojourn.concurrent.Cancellation;
import sojourn.concurrent.WorkerPool;
import sojourn.dynamics.Dynamics;
import sojourn.solver.core.Root;
import sojourn.solver.upper.BoundContext;

/** A bound from a mesh is true only if the blend of a simplex's vertices is the very belief that was located. */
class MeshTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 8})
    void aBeliefIsTheBlendOfItsVerticesAfterAnyCuts(int hidden) {
        Random random = new Random(hidden);
        Dynamics dynamics = Dynamics.of(RandomModels.sized(hidden, 1, hidden, 1, 2, false));
        Mesh mesh =
                new Mesh(new BoundContext(dynamics, Root.openingsOf(dynamics), new WorkerPool(1), Cancellation.NEVER));
        Chart chart = mesh.open(0, random.doubles(hidden).toArray());
        for (int round = 0; round < 400; round++) {
            double[] belief = random.doubles(hidden).map(u -> Math.pow(u, 5)).toArray();
            double[] weights = belief.clone();
            int[] vertices = chart.locate(weights).clone();
            assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
            for (int state = 0; state < hidden; state++) {
                double blend = 0;
                for (int i = 0; i < hidden; i++) {
                    blend += weights[i] * mesh.probability(vertices[i], state);
                }
                assertThat(blend).isCloseTo(belief[state], withinPercentage(1e-9));
            }
            int one = random.nextInt(hidden);
            mesh.cut(
                    Chart.edge(vertices[one], vertices[(one + 1 + random.nextInt(hidden - 1)) % hidden]),
                    0.03 + 0.94 * random.nextDouble());
            assertThat(chart.locate(belief)).contains(mesh.size() - 1);
        }
    }
}
