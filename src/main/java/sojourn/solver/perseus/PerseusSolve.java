package sojourn.solver.perseus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.model.BadInputException;
import sojourn.policy.AlphaVector;
import sojourn.solver.beliefs.BeliefCollector;
import sojourn.solver.beliefs.BeliefPool;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.StoppingRule;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.BeliefValues;
import sojourn.solver.lower.LowerBound;
import sojourn.solver.schedule.Method;
import sojourn.solver.upper.Hints;

/**
 * The main function of ChronosPerseus: collect beliefs B, then repeat the update of {@link ChronosPerseus} until no
 * value in B moves. It departs from the paper twice. Half of B is collected later, along the policy so far. And since
 * one backup can tie every belief and so look like convergence, it ends only on an update that backs up all of B.
 */
public final class PerseusSolve implements Method {
    private final SolveContext context;
    private final LowerBound lower;
    private final StoppingRule rule;
    private final BeliefCollector collector;
    private final Blocks blocks;
    private final BeliefPool pool = new BeliefPool(BeliefPool.COARSE);

    /** Null when the beliefs or the vectors have changed since they were worked out. */
    private @Nullable BeliefValues values;

    /** The roots and the latest hints. A plain update would often leave them barely lifted by another belief's vector. */
    private final BitSet favoured = new BitSet();

    private int landmarkCount;
    private int guidedRounds;
    private int sinceRound;
    private double residual = Double.POSITIVE_INFINITY;

    /** What the last policy evaluation added, if it showed how far the values can rise. */
    private double evaluationGain = Double.POSITIVE_INFINITY;

    private boolean wasExhaustive;
    private boolean wasEvaluated;

    /** @param walked the beliefs of the paper's walk, if the times came from that */
    public PerseusSolve(SolveContext context, LowerBound lower, StoppingRule rule, List<Belief> walked) {
        this.context = context;
        this.lower = lower;
        this.rule = rule;
        collector = new BeliefCollector(context);
        blocks = new Blocks(context);
        context.roots().forEach(root -> pool.keep(root.belief()));
        walked.forEach(pool::add);
        lower.earlierBeliefs(0).forEach(pool::add);
        guidedRounds = context.usesPapersTimes() ? 0 : Tuning.GUIDED_ROUNDS;
        if (!context.usesPapersTimes() && lower.earlierBeliefs(0).isEmpty()) {
            collector.roam(pool, context.wantedBeliefs() / 4, null);
            collector.spread(pool, context.wantedBeliefs() / 4);
        }
        List<Belief> landmarks = collector.landmarks();
        int collected = pool.size();
        landmarks.forEach(pool::add);
        // A continued run has them among its earlier beliefs.
        landmarkCount = lower.earlierBeliefs(0).isEmpty() ? pool.size() - collected : landmarks.size();
        holdNewBeliefs();
    }

    @Override
    public double iterate() {
        double tolerance = tolerance();
        double threshold = tolerance / context.effectiveHorizon();
        boolean collects = guidedRounds > 0
                && (rise() <= Tuning.TOLERANCES_BEFORE_A_ROUND * tolerance
                        || ++sinceRound
                                > (context.isAccelerated()
                                        ? Tuning.ACCELERATED_ITERATIONS_BETWEEN_ROUNDS
                                        : Tuning.MOST_ITERATIONS_BETWEEN_ROUNDS));
        if (collects) {
            collector.roam(
                    pool, Math.max(0, context.wantedBeliefs() + landmarkCount - pool.size()) / guidedRounds--, lower);
            holdNewBeliefs();
            sinceRound = 0;
        }
        BeliefValues old = values == null ? lower.values(0) : values;

        wasExhaustive = guidedRounds == 0
                && !collects
                && (residual <= threshold || (trustsEvaluation() && evaluationGain <= 2 * tolerance));
        wasEvaluated = false;
        double promised = update(old, threshold);
        values = lower.values(0);
        residual = Math.max(old.largestGain(values::value), promised);
        return residual;
    }

    /** Updates the vectors block by block. If every belief is backed up, it gives the most that one's own backup gains. */
    private double update(BeliefValues old, double threshold) {
        Set<AlphaVector> known = new HashSet<>(old.vectors());
        List<AlphaVector> improved = new ArrayList<>();
        double promised = 0;
        for (int[] block : blocks.of(old.beliefs())) {
            BeliefValues part = old.restrictedTo(block);
            StageUpdate update = new StageUpdate(context, lower, 0, part);
            List<AlphaVector> found = wasExhaustive
                    ? update.exhaustive(threshold / 2)
                    : update.randomised(favouredIn(block), Tuning.SLACK_OF_A_HINT * threshold, threshold);
            promised = Math.max(promised, wasExhaustive ? part.largestGain(update::backedUp) : 0);
            if (context.usesPapersTimes()) {
                requireNoDivergence(part, update, found);
            }
            lower.add(0, found.stream().filter(known::add).toList());
            improved.addAll(found);
        }
        lower.replace(0, improved);
        return promised;
    }

    private int[] favouredIn(int[] block) {
        return IntStream.range(0, block.length)
                .filter(i -> favoured.get(block[i]))
                .toArray();
    }

    @Override
    public State state() {
        if (!wasExhaustive) {
            return State.CONVERGING;
        }
        double tolerance = tolerance();
        if (residual * context.effectiveHorizon() <= tolerance
                || (trustsEvaluation() && residual + evaluationGain <= tolerance)) {
            return State.CONVERGED;
        }
        return wasEvaluated || context.settings().tolerance() != null ? State.CONVERGING : State.NEARLY_CONVERGED;
    }

    /** A tolerance that was asked for is held to the strict test on the residual. */
    private boolean trustsEvaluation() {
        return wasEvaluated && context.settings().tolerance() == null;
    }

    /** About how far the values have yet to rise. */
    private double rise() {
        return Math.min(residual * context.effectiveHorizon(), evaluationGain);
    }

    @Override
    public void evaluated(double gain) {
        lower.prune(0, 0);
        values = null;
        evaluationGain = gain;
        wasEvaluated = true;
    }

    @Override
    public void timeRefined() {
        wasExhaustive = false;
    }

    @Override
    public void widen(Hints hints) {
        int wanted = pool.size() + pool.size() / 8;
        favoured.clear();
        favoured.set(0, context.roots().size());
        hints.beliefs(lower, (int)
                        (Tuning.HINTS_FOR_A_ROOT * Math.sqrt(hints.visits().size())))
                .forEach(hint -> favoured.set(pool.placeOf(hint)));
        collector.roam(pool, wanted - pool.size(), lower);
        holdNewBeliefs();
        wasExhaustive = false;
    }

    private void holdNewBeliefs() {
        lower.hold(0, List.copyOf(pool.list().subList(lower.beliefs(0).size(), pool.size())));
        values = null;
    }

    private double tolerance() {
        return rule.tolerance(lower.scale());
    }

    /** Values never fall in Perseus, so those that run off downwards show only as a floor that no backup reaches. */
    private void requireNoDivergence(BeliefValues old, StageUpdate update, List<AlphaVector> found) {
        double floor = Tuning.DIVERGED * context.dynamics().worstReward() * context.effectiveHorizon();
        IntPredicate rises =
                i -> BeliefValues.highest(old.beliefs().get(i), found) > Tuning.DIVERGED * context.valueLimit();
        IntPredicate falls = i -> wasExhaustive
                && floor < 0
                && Double.isFinite(update.backedUp(i))
                && update.backedUp(i) < Math.min(floor, old.value(i));
        if (IntStream.range(0, old.size()).anyMatch(rises.or(falls))) {
            throw new BadInputException(
                    "the paper's estimator diverges on this model, because its weights for the sampled times"
                            + " add up to more than 1; treat time by intervals or as sampled instead");
        }
    }
}
