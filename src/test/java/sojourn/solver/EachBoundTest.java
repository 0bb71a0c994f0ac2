package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sojourn.RandomModels;
import sojourn.concurrent.Cancellation;
import sojourn.concurrent.WorkerPool;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.time.TimeNodes;
import sojourn.dynamics.time.UpperBoundTimeNodes;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Root;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.UpperBound;
import sojourn.solver.upper.informed.FastInformedBound;
import sojourn.solver.upper.mesh.MeshBound;
import sojourn.solver.upper.points.PointSetBound;
import sojourn.solver.upper.sawtooth.SawtoothBound;

/** Each kind of upper bound on its own, after every round and after being cancelled, on seeded random models. */
class EachBoundTest {
    enum Kind {
        MESH,
        POINTS,
        SAWTOOTH
    }

    static Stream<Arguments> cases() {
        return Arrays.stream(Kind.values())
                .flatMap(kind -> IntStream.rangeClosed(1, 6).mapToObj(seed -> Arguments.of(kind, seed)));
    }

    /** The largest has more hidden states than a site has rows for. */
    @ParameterizedTest
    @MethodSource("cases")
    void itClosesInOnTheExactValueUnderAHorizon(Kind kind, int seed) {
        int hidden = kind == Kind.MESH ? 2 + seed % 3 : seed == 6 ? 70 : 2 * seed + 1;
        Model model = RandomModels.sized(seed, 1 + seed % 2, hidden, 3, 2, false).toBuilder()
                .horizon(hidden > 20 ? 3 : 4)
                .build();
        double exact = model.objective().signed(ExactSolver.value(model, model.horizon()));
        assertCloses(kind, Solver.solve(model, Settings.DEFAULT), exact, 1e-4 * Math.abs(exact));
    }

    /** A policy's value is the witness, since no upper bound had a hand in it. */
    @ParameterizedTest
    @MethodSource("cases")
    void itClosesInOnAPolicysValueWithoutAHorizon(Kind kind, int seed) {
        Model model = RandomModels.sized(seed, 1 + seed % 2, 2 + seed % 2, 3, 2, seed % 3 == 0).toBuilder()
                .discountRate(Quantity.of(seed > 3 && kind != Kind.SAWTOOTH ? 0.001 : 0.1))
                .build();
        Policy policy = Solver.solve(model, Settings.builder().beliefs(200).build());
        double value = model.objective().signed(policy.value());
        assertCloses(kind, policy, value, 2e-3 * Math.abs(value));
    }

    private static void assertCloses(Kind kind, Policy policy, double optimum, double reach) {
        Dynamics dynamics = policy.dynamics();
        AtomicInteger checksLeft = new AtomicInteger(Integer.MAX_VALUE);
        BoundContext context = new BoundContext(
                dynamics, Root.openingsOf(dynamics), new WorkerPool(1), () -> checksLeft.decrementAndGet() < 0);
        TimeNodes nodes = UpperBoundTimeNodes.of(dynamics, 24, Cancellation.NEVER);
        FastInformedBound informed = new FastInformedBound(context);
        informed.compute(nodes);
        UpperBound bound =
                switch (kind) {
                    case MESH -> new MeshBound(context, informed);
                    case POINTS -> new PointSetBound(context, informed);
                    case SAWTOOTH -> new SawtoothBound(context, informed);
                };
        Envelope lower =
                (belief, stage) -> policy.stage(stage).vectors().best(belief).orElse(null);
        Random random = new Random(1);
        Runnable check = () -> {
            assertThat(bound.atStart()).isGreaterThanOrEqualTo(optimum - 1e-9 * Math.abs(optimum));
            for (int i = 0; i < 20; i++) {
                Belief belief = RandomModels.belief(dynamics, random);
                int stage = random.nextInt(context.stageCount());
                double value = lower.at(belief, stage);
                assertThat(context.highest(bound.actionsAt(belief, stage)))
                        .isGreaterThanOrEqualTo(value - 1e-9 * (1 + Math.abs(value)));
            }
        };
        for (int round = 0; round < 40 && bound.atStart() > optimum + reach; round++) {
            bound.tighten(nodes, lower, bound.atStart() - optimum);
            check.run();
        }
        assertThat(bound.atStart()).isLessThanOrEqualTo(optimum + reach);
        checksLeft.set(random.nextInt(200));
        assertThatThrownBy(() -> {
                    while (checksLeft.decrementAndGet() > 0) {
                        bound.tighten(nodes, lower, reach);
                    }
                    context.cancellation().check();
                })
                .isInstanceOf(CancellationException.class);
        check.run();
    }

    /** The discount leaves nothing of the last stages, so a policy without a horizon is a witness at all the early ones. */
    @Test
    void aMeshTooLargeToKeepEveryStageStillHoldsAtAll() {
        Model endless = RandomModels.sized(5, 1, 4, 3, 2, true).toBuilder()
                .discountRate(Quantity.of(0.2))
                .build();
        Policy policy = Solver.solve(endless, Settings.builder().beliefs(200).build());
        Envelope lower =
                (belief, stage) -> policy.stage(0).vectors().best(belief).orElse(null);
        Dynamics dynamics = Dynamics.of(endless.toBuilder().horizon(4000).build());
        Random random = new Random(1);
        List<Root> roots = List.of(
                new Root(0.5, RandomModels.belief(dynamics, random), 0),
                new Root(0.5, RandomModels.belief(dynamics, random), 700));
        BoundContext context = new BoundContext(dynamics, roots, new WorkerPool(1), Cancellation.NEVER);
        TimeNodes nodes = UpperBoundTimeNodes.of(dynamics, 2, Cancellation.NEVER);
        FastInformedBound informed = new FastInformedBound(context);
        informed.compute(nodes);
        MeshBound bound = new MeshBound(context, informed);
        Belief belief = roots.get(0).belief();
        List<Boolean> kept = new ArrayList<>();
        while (!kept.contains(false) && kept.size() < 30) {
            bound.tighten(nodes, lower, 1);
            kept.add(!Arrays.equals(bound.actionsAt(belief, 300), informed.actionsAt(belief, 300)));
            for (int stage : new int[] {0, 1, 300, 700, 701}) {
                assertThat(context.highest(bound.actionsAt(belief, stage)))
                        .isGreaterThanOrEqualTo(lower.at(belief, stage));
            }
        }
        assertThat(kept).startsWith(true).endsWith(false);
        assertThat(bound.atStart()).isBetween(Root.expectation(roots, lower), Root.expectation(roots, informed));
        assertThat(context.highest(bound.actionsAt(roots.get(1).belief(), 700)))
                .isLessThan(informed.at(roots.get(1).belief(), 700));
    }
}
