package sojourn.solver;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.Backup;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Successor;
import sojourn.dynamics.TimeNodes;
import sojourn.policy.AlphaVector;
import sojourn.policy.Policy;
import sojourn.policy.Stage;
import sojourn.policy.VectorSet;

/**
 * Solves a finite horizon stage by stage from the last. An iteration is one stage. Where a stage's reachable beliefs
 * do not all fit, or time is continuous, further passes add beliefs met by the policy so far and cut time more finely.
 */
final class BackwardInduction implements Method {
    /** Listing every reachable belief gives the exact value, so it may use more beliefs than a sample does. */
    private static final int MOST_LISTED = 20_000;

    private static final int MOST_BELIEFS_IN_ALL_STAGES = 100_000;
    private static final int FEWEST_BELIEFS = 40;
    private static final int GUIDED_PASSES = 2;
    private static final int SHORT_HORIZON = 5;
    private static final int ROUGH_BELIEFS = 12;

    private final Run run;
    private final Explorer explorer;
    private final Clockwork clockwork;
    private final Prover prover;
    private final List<AlphaVector> nothingLeft;
    private final List<BeliefPool> pools = new ArrayList<>();
    private final List<IntArrayList> numbers = new ArrayList<>();
    private final List<VectorSet> sets = new ArrayList<>();
    private final int horizon;
    private final int perStage;
    private boolean exact;
    private double strictness = 1;
    private double residual;
    private int vectorCount;
    private List<Belief> landmarks = List.of();
    private int[] landmarkNumbers = new int[0];

    BackwardInduction(Run run, @Nullable Policy earlier) {
        this.run = run;
        explorer = new Explorer(run);

        clockwork = new Clockwork(run, earlier);
        prover = new Prover(run, clockwork);
        horizon = Objects.requireNonNull(run.dynamics.model().horizon());
        perStage = run.settings.beliefs() != null
                ? run.wantedBeliefs()
                : Math.max(FEWEST_BELIEFS, Math.min(run.wantedBeliefs(), MOST_BELIEFS_IN_ALL_STAGES / horizon));
        StartingVectors starting = new StartingVectors(run);
        nothingLeft = starting.nothingLeft();
        for (int stage = 0; stage < horizon; stage++) {
            pools.add(new BeliefPool(BeliefPool.EXACT));
            numbers.add(new IntArrayList());
            if (earlier == null) {
                sets.add(vectorSet(starting.floor(horizon - stage)));
            } else {
                sets.add(earlier.stages().get(stage).vectors());
                earlier.stages().get(stage).beliefs().forEach(pools.get(stage)::add);
            }
            vectorCount += sets.get(stage).all().size();
        }
    }

    @Override
    public void solve() {
        if (run.provesBound()) {
            run.upper.start();
        }
        clockwork.start(explorer);
        run.dynamics.openings().forEach(opening -> pools.get(0).add(opening.belief()));
        if (horizon > SHORT_HORIZON) {
            // A rough pass first, so that a run cut short has more than the floor at the early stages.
            sample(1, Math.min(perStage, ROUGH_BELIEFS), false);
            pass();
        }
        int listed = listReachable();
        exact = listed == horizon && !TimeNodes.matterTo(run.dynamics);
        landmarks = explorer.landmarks();
        landmarkNumbers = run.hold(landmarks);
        sample(listed, perStage / 2, false);
        pass();
        if (exact) {
            // Beliefs that differ only by rounding were taken as one.
            run.upper.accept(value() + 1e-9 * run.valueLimit());
            return;
        }
        for (int left = GUIDED_PASSES; listed < horizon && left > 0; left--) {
            sample(listed, perStage - (left - 1) * perStage / (2 * GUIDED_PASSES), true);
            pass();
        }
        for (Optional<TimeNodes> finer = clockwork.finer(); finer.isPresent(); finer = clockwork.finer()) {
            clockwork.use(finer.get());
            if (pass() <= run.tolerance(value())) {
                break;
            }
        }
        prove();
    }

    /** Tightens the bound, and the policy too if a gap that was asked for needs that. */
    private void prove() {
        while (prover.hasWork(value())) {
            run.beginIteration();
            boolean stalled = prover.tighten(sets::get);
            report();
            if (stalled && run.settings.gap() != null && prover.hasWork(value())) {
                strictness = Math.min(strictness, (run.upper.value() - value()) / (4 * run.tolerance(value())));
                int most = pools.stream().mapToInt(BeliefPool::size).max().orElse(0);
                sample(1, most + most / 2, true);
                clockwork.finer().ifPresent(clockwork::use);
                pass();
            }
        }
    }

    /** Fills the stages whose reachable beliefs all fit, and says how many those are. */
    private int listReachable() {
        if (TimeNodes.matterTo(run.dynamics)) {
            return 1;
        }
        int room = MOST_BELIEFS_IN_ALL_STAGES;
        for (int stage = 1; stage < horizon; stage++) {
            int most =
                    Objects.requireNonNullElse(run.settings.beliefs(), Math.max(perStage, Math.min(MOST_LISTED, room)));
            BeliefPool all = new BeliefPool(BeliefPool.EXACT);
            for (Belief belief : pools.get(stage - 1).list()) {
                run.check();
                for (int action : run.dynamics.allowedActions(belief)) {
                    Successor.of(run.dynamics, clockwork.nodes(), belief, action)
                            .forEach(next -> all.add(next.belief()));
                }
                if (all.size() > most) {
                    return stage;
                }
            }
            all.list().forEach(pools.get(stage)::add);
            room -= all.size();
        }
        return horizon;
    }

    /** Runs episodes until the stages from {@code first} on hold {@code wanted} beliefs each, or no more turn up. */
    private void sample(int first, int wanted, boolean guided) {
        int missing = pools.stream()
                .skip(first)
                .mapToInt(pool -> wanted - pool.size())
                .max()
                .orElse(0);
        for (int episode = 0; episode < missing; episode++) {
            Belief belief = run.dynamics.drawOpening(run.random);
            for (int stage = 1; stage < horizon && belief != null; stage++) {
                belief = explorer.step(belief, guided ? sets.get(stage - 1) : null)
                        .orElse(null);
                if (belief != null && stage >= first && pools.get(stage).size() < wanted) {
                    pools.get(stage).add(belief);
                }
            }
        }
    }

    /** Backs up every stage, and gives the most that any belief's value rose. */
    private double pass() {
        double largest = 0;
        for (int stage = horizon - 1; stage >= 0; stage--) {
            run.beginIteration();
            residual = backUp(stage);
            largest = Math.max(largest, residual);
            report();
        }
        return largest;
    }

    private void report() {
        run.endIteration(value(), residual, vectorCount, () -> sets.get(0));
    }

    private double backUp(int stage) {
        List<Belief> reached = pools.get(stage).list();
        IntArrayList held = numbers.get(stage);
        held.add(run.hold(reached.subList(held.size(), reached.size())));
        List<AlphaVector> old = sets.get(stage).all();
        Surface before = Surface.of(
                run,
                Stream.concat(reached.stream(), landmarks.stream()).toList(),
                IntStream.concat(Arrays.stream(held.toArray()), Arrays.stream(landmarkNumbers))
                        .toArray(),
                old);
        run.backup.setVectors(
                stage == horizon - 1 ? nothingLeft : sets.get(stage + 1).all());
        List<Backup.Result> results = run.backup.backUp(before.numbers(), run);
        double scale = IntStream.range(0, reached.size())
                .mapToDouble(i -> Math.abs(before.worth(i, results.get(i))))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        List<AlphaVector> picked = new ArrayList<>();
        before.coverAll(
                run, results, exact ? 1e-12 * scale : strictness * run.tolerance(scale) / (4 * run.decisions), picked);
        // Earlier stages' plans lead to the old vectors, so one goes only when a new one is as good everywhere.
        VectorSet fresh = vectorSet(picked);
        old.stream()
                .filter(vector -> !Dominance.isCovered(vector, fresh.at(vector.observed())))
                .forEach(picked::add);
        sets.set(stage, vectorSet(picked));
        vectorCount += picked.size() - old.size();
        return before.largestGain(i -> before.worth(i, results.get(i)));
    }

    private double value() {
        return run.dynamics.atStart(sets.get(0)::value);
    }

    private VectorSet vectorSet(List<AlphaVector> vectors) {
        return new VectorSet(run.dynamics.observedCount(), vectors);
    }

    @Override
    public TimeNodes nodes() {
        return clockwork.nodes();
    }

    @Override
    public List<Stage> stages() {
        return IntStream.range(0, horizon)
                .mapToObj(stage -> new Stage(sets.get(stage), pools.get(stage).list()))
                .toList();
    }
}
