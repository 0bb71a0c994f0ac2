package sojourn.solver.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.backup.Backup;
import sojourn.dynamics.Belief;
import sojourn.policy.AlphaVector;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.StoppingRule;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.BeliefValues;
import sojourn.solver.lower.LowerBound;
import sojourn.solver.schedule.LeastBound;
import sojourn.solver.schedule.Method;
import sojourn.solver.upper.Hints;

/**
 * Heuristic search in the manner of HSVI (Smith and Simmons, 2004) and SARSOP (Kurniawati, Hsu and Lee, 2008). An
 * iteration walks some trials from the start towards the beliefs that hold most of the gap, and backs those up from the
 * deepest. Unlike there, the trials only read the upper bound, which finds its own points.
 */
public final class HeuristicSearch implements Method {
    private final SolveContext context;
    private final LowerBound lower;
    private final LeastBound upper;
    private final StoppingRule rule;
    private final TrialRunner trials;

    /** The first vectors, which are never pruned: they cover what the search has not met. */
    private final int pinned;

    private int iterations;

    private double residual;

    public HeuristicSearch(SolveContext context, LowerBound lower, LeastBound upper, StoppingRule rule) {
        this.context = context;
        this.lower = lower;
        this.upper = upper;
        this.rule = rule;
        trials = new TrialRunner(context, lower, upper);
        pinned = context.hasHorizon() ? 0 : lower.vectors(0).size();
        if (context.hasHorizon()) {
            // Backward induction drops no vector that a plan needs.
            lower.recordPlans();
        }
        context.roots().forEach(root -> lower.hold(root.stage(), List.of(root.belief())));
    }

    @Override
    public double iterate() {
        iterations++;
        residual = 0;

        // The first iterations have few trials, since each then learns most from the last.
        int count = batchSize()
                * Math.min(Tuning.ITERATIONS_TO_A_FULL_BATCH, 1 + iterations)
                / Tuning.ITERATIONS_TO_A_FULL_BATCH;
        NavigableMap<Integer, Set<BeliefNode>> batches = new TreeMap<>();
        for (List<BeliefNode> trial : trials.run(Math.max(2, count))) {
            for (int i = 0; i < trial.size(); i++) {
                // A device holds one stage's vectors at a time. Without stages, the trials turn back together.
                int turn = context.hasHorizon() ? trial.get(i).stage : i - trial.size();
                batches.computeIfAbsent(turn, unused -> new LinkedHashSet<>()).add(trial.get(i));
            }
        }
        batches.descendingMap().values().forEach(batch -> backUp(List.copyOf(batch)));

        if (!context.hasHorizon() && context.effectiveHorizon() > Tuning.MILD_DISCOUNT) {
            backUpAtOnce(batches.values().stream().flatMap(Set::stream).toList());
        }
        return residual;
    }

    /**
     * Under a mild discount the last backups, near the start, are so much higher than the others that they are best everywhere.
     * A policy evaluation would then find no vector for the rest of the way, so a sample of it is brought level with them.
     */
    private void backUpAtOnce(List<BeliefNode> passed) {
        backUp(Stream.generate(() -> passed.get(context.random().nextInt(passed.size())))
                .limit(Math.min(Tuning.MOST_LEVELLED, passed.size() / 4 + 1))
                .distinct()
                .toList());
    }

    private int batchSize() {
        return lower.device().batchSize();
    }

    @Override
    public State state() {
        return rule.isSearchDone(lower.atStart(), upper.atStart()) ? State.FINISHED : State.SEARCHING;
    }

    private double gap() {
        return upper.gapTo(lower.atStart());
    }

    /** Backs up some nodes of one stage, and keeps the vectors that gain enough. */
    private void backUp(List<BeliefNode> nodes) {
        int stage = nodes.get(0).stage;
        List<BeliefNode> fresh = nodes.stream().filter(node -> node.number < 0).toList();
        int[] numbers =
                lower.hold(stage, fresh.stream().map(node -> node.belief).toList());
        IntStream.range(0, numbers.length).forEach(i -> fresh.get(i).number = numbers[i]);
        double[] before = new double[nodes.size()];
        context.pool().run(nodes.size(), (worker, i) -> before[i] = lower.at(nodes.get(i).belief, stage));
        List<Backup.Result> results =
                lower.backUp(stage, nodes.stream().mapToInt(node -> node.number).toArray());
        double gap = gap();
        double least = Tuning.LEAST_GAIN * gap / context.effectiveHorizon();
        List<AlphaVector> better = new ArrayList<>();

        for (int i = 0; i < nodes.size(); i++) {
            Belief belief = nodes.get(i).belief;
            context.budget().spend(lower.lookUpWork(belief, stage));
            AlphaVector vector = results.get(i).vector();
            double value = vector == null ? Double.NEGATIVE_INFINITY : belief.dot(vector.values());
            if (vector != null && value > Math.max(before[i], BeliefValues.highest(belief, better)) + least) {
                double gain = Math.min(gap, value - before[i]);
                nodes.get(i).gap = Math.max(0, nodes.get(i).gap - gain);
                residual = Math.max(residual, gain);

                better.add(vector);
            }
        }
        lower.add(stage, better);
        if (lower.isPruningDue(stage)) {
            lower.prune(stage, pinned);
        }
    }

    /** The upper bound is refined where the lower one bends, so that must be right at beliefs that no trial meets. */
    @Override
    public void widen(Hints hints) {
        hints.widestGaps(lower, Tuning.LOOK_UPS_AT_ONCE / 4).stream()
                .limit(2L * batchSize())
                .map(hint -> trials.meet(hint.belief(), hint.stage()))
                .distinct()
                .collect(Collectors.groupingBy(node -> -node.stage, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(this::backUp);
    }
}
