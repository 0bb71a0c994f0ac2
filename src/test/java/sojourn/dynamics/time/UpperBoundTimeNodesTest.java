package sojourn.dynamics.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sojourn.RandomModels;
import sojourn.concurrent.Cancellation;
import sojourn.dynamics.Dynamics;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;

/** With many laws, any decision goes at least as well on revealing nodes as on the time itself, and little better. */
class UpperBoundTimeNodesTest {
    @ParameterizedTest
    @MethodSource("seeds")
    void manyLawsAreCoveredClosely(int seed) {
        Random random = new Random(seed * 7919L);
        int count = seed == 1 ? 150 : 5 + random.nextInt(12);
        Dynamics dynamics = withLaws(IntStream.range(0, count)
                .mapToObj(i -> seed % 3 == 1
                        ? LawSpec.of(Family.WEIBULL, 3, 1 + 2 * random.nextDouble())
                        : RandomModels.law(random))
                .toList());
        LawGroup group = dynamics.lawGroups().get(0);
        double[] cuts = IntStream.range(0, 6000)
                .mapToDouble(i -> 1e-3 * Math.pow(1.002, i))
                .toArray();
        List<double[]> fine = new ArrayList<>(TimeNodes.pointMasses(group));
        fine.addAll(TimeNodes.intervals(
                group,
                DoubleStream.concat(Arrays.stream(cuts), Arrays.stream(TimeNodes.supportEnds(group)))
                        .sorted()
                        .toArray()));
        NodeWeights truth = NodeWeights.merging(group.size(), fine);
        for (int intervals : new int[] {1, 6, 96}) {
            NodeWeights revealing = UpperBoundTimeNodes.of(dynamics, intervals, Cancellation.current())
                    .byLawGroup()
                    .get(0);
            for (int trial = 0; trial < 20; trial++) {
                double[][] payoffs = Stream.generate(() -> random.doubles(group.size(), -1, 1)
                                .map(u -> Math.pow(u, 7))
                                .toArray())
                        .limit(2 + trial % 4)
                        .toArray(double[][]::new);
                double exact = deciding(truth, payoffs);
                assertThat(deciding(revealing, payoffs))
                        .isBetween(exact - 1e-11, exact + (intervals < 96 ? 1 : 5e-4) * group.size());
            }
            // A payoff that no decision changes shows that each law keeps its whole weight.
            for (int law = 0; law < group.size(); law++) {
                double[][] only = new double[1][group.size()];
                only[0][law] = 1;
                assertThat(deciding(revealing, only))
                        .isCloseTo(group.laws().get(law).laplace(), within(1e-12));
            }
        }
    }

    @Test
    void neighbouringChordsShareANode() {
        Dynamics dynamics = withLaws(DoubleStream.of(0.5, 0.55, 0.65, 0.8)
                .<LawSpec>mapToObj(scale -> LawSpec.of(Family.GAMMA, 6, scale))
                .toList());
        assertThat(UpperBoundTimeNodes.of(dynamics, 48, Cancellation.NEVER).mostNodes())
                .isBetween(49, 60);
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 12);
    }

    private static Dynamics withLaws(List<LawSpec> laws) {
        List<String> states =
                IntStream.range(0, laws.size()).mapToObj(i -> "s" + i).toList();
        return Dynamics.of(Model.builder()
                .states(StateSpace.named(states))
                .actions(List.of("wait"))
                .discountRate(Quantity.of(0.05))
                .add(Table.TRANSITIONS, Rule.move(Rule.ANY, Rule.ANY, Rule.SAME, Quantity.of(1)))
                .rules(
                        Table.SOJOURN_TIMES,
                        IntStream.range(0, laws.size())
                                .mapToObj(i -> Rule.move(Rule.ANY, states.get(i), Rule.ANY, laws.get(i)))
                                .toList())
                .build());
    }

    /** What the best choice after each node earns, given each choice's payoff under each law. */
    private static double deciding(NodeWeights nodes, double[][] payoffs) {
        double total = 0;
        for (int node = 0; node < nodes.nodeCount(); node++) {
            double best = Double.NEGATIVE_INFINITY;
            for (double[] payoff : payoffs) {
                double sum = 0;
                for (int law = 0; law < payoff.length; law++) {
                    sum += payoff[law] * nodes.weight(node, law);
                }
                best = Math.max(best, sum);
            }
            total += best;
        }
        return total;
    }
}
