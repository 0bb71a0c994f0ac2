package sojourn.solver.horizon;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.policy.AlphaVector;
import sojourn.policy.VectorSet;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.StoppingRule;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.BeliefValues;
import sojourn.solver.lower.Dominance;
import sojourn.solver.lower.LowerBound;
import sojourn.solver.perseus.StageUpdate;
import sojourn.solver.schedule.LeastBound;
import sojourn.solver.schedule.Method;
import sojourn.solver.upper.Hints;

/**
 * Point-based backward induction (Walraven and Spaan, 2019): with N decisions, Γ_N holds what is left after the last,
 * and Γ_n holds the backups of stage n's beliefs against Γ_(n+1). An iteration is one stage, and a pass is all of them
 * from the last. Where every reachable belief fits and time needs no cuts, one pass is exact. Otherwise each stage has a
 * sample, and further passes add beliefs met by the policy so far, or by the upper bound's.
 */
public final class BackwardInduction implements Method {
    private final SolveContext context;
    private final LowerBound lower;
    private final LeastBound upper;
    private final StoppingRule rule;
    private final StageBeliefs beliefs;
    private final int horizon;

    /** What to collect before each of the passes to come. */
    private final Deque<Runnable> passes = new ArrayDeque<>();

    /** The stage to back up next, or -1 between passes. */
    private int stage = -1;

    private boolean isDear;
    private double valueBeforePass;

    public BackwardInduction(SolveContext context, LowerBound lower, LeastBound upper, StoppingRule rule) {
        this.context = context;
        this.lower = lower;
        this.upper = upper;
        this.rule = rule;
        beliefs = new StageBeliefs(context, lower);
        horizon = context.stageCount();
        if (horizon > Tuning.SHORT_HORIZON) {
            passes.add(() -> beliefs.sample(Math.min(beliefs.perStage(), Tuning.ROUGH_BELIEFS), null));
        }
        passes.add(this::collectBlindly);
    }

    private void collectBlindly() {
        int full = beliefs.perStage();
        beliefs.list();
        beliefs.sample(full / (beliefs.isThin() ? 8 : 2), null);
        if (beliefs.listed() < horizon) {
            passes.add(() -> beliefs.sample(beliefs.isThin() ? full / 4 : full - full / 4, lower));
            passes.add(() -> beliefs.sample(full, lower));
        }
    }

    @Override
    public double iterate() {
        if (stage < 0) {
            isDear = beliefs.listed() > 0 && rule.isLenient();
            passes.remove().run();
            valueBeforePass = lower.atStart();
            stage = horizon - 1;
        }
        double residual = backUp();
        if (--stage < 0) {
            endPass();
        }
        return residual;
    }

    private void endPass() {
        double value = lower.atStart();
        if (isExact()) {
            // Beliefs that differ only by rounding were taken as one.
            upper.accept(value + 1e-9 * context.valueLimit());
        } else if (beliefs.listed() > 0
                && rule.isLenient()
                && (beliefs.isThin() || (passes.size() == 1 && value - valueBeforePass <= rule.tolerance(value)))) {
            passes.clear();
        }
    }

    private boolean isExact() {
        return beliefs.listed() == horizon
                && !context.timeMatters()
                && context.dynamics().resolved().initialReadings().isEmpty();
    }

    @Override
    public State state() {
        if (stage >= 0 || beliefs.listed() == 0) {
            return State.MID_PASS;
        }
        if (isExact()) {
            return State.FINISHED;
        }
        return passes.isEmpty() ? State.CONVERGED : State.CONVERGING;
    }

    @Override
    public void timeRefined() {
        passAgain();
    }

    @Override
    public void widen(Hints hints) {
        if (beliefs.widen(hints, rule.isLenient())) {
            passAgain();
        }
    }

    private void passAgain() {
        if (passes.isEmpty()) {
            passes.add(() -> {});
        }
    }

    /** Gives the most that any belief's value rose. */
    private double backUp() {
        BeliefValues old = lower.values(stage, beliefs.numbers(stage, isDear));
        StageUpdate update = new StageUpdate(context, lower, stage, old);
        double scale = IntStream.range(0, Math.min(old.size(), beliefs.reached(stage, isDear)))
                .mapToDouble(i -> Math.abs(update.backedUp(i)))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        List<AlphaVector> fresh =
                update.exhaustive(isExact() ? 1e-12 * scale : rule.tolerance(scale) / (4 * context.effectiveHorizon()));
        // Earlier stages' plans lead to the old vectors, so one goes only when a new one is as good everywhere.
        VectorSet rivals = new VectorSet(context.dynamics().observedCount(), fresh);
        Stream<AlphaVector> kept =
                old.vectors().stream().filter(vector -> !Dominance.isCovered(vector, rivals.at(vector.observed())));
        lower.replace(stage, Stream.concat(fresh.stream(), kept).toList());
        return old.largestGain(update::backedUp);
    }
}
