package sojourn.solver.schedule;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import sojourn.policy.AlphaVector;
import sojourn.policy.VectorSet;
import sojourn.solver.core.Budget;
import sojourn.solver.core.Root;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.StoppingRule;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.BeliefValues;
import sojourn.solver.lower.Controller;
import sojourn.solver.lower.LowerBound;
import sojourn.solver.lower.PolicyEvaluation;
import sojourn.solver.lower.TimeDiscretisation;

/**
 * Runs a {@link Method}, and after each of its iterations gives work to whichever of three steps is due: evaluating the
 * policy, cutting time more finely, and tightening the upper bound. What is due depends on counted work and never on the
 * clock, so a seed repeats a run.
 */
public final class Scheduler {
    private final SolveContext context;
    private final Budget budget;
    private final LowerBound lower;
    private final LeastBound upper;
    private final StoppingRule rule;
    private final TimeDiscretisation time;
    private final DoubleConsumer report;

    private double residual;
    /** How many times the usual interval between evaluations has been doubled, because they did not pay. */
    private int idleEvaluations;

    private int sinceEvaluation;
    private double valueAfterEvaluation = Double.POSITIVE_INFINITY;
    private double workAfterEvaluation;
    private double workOfEvaluation;

    /** The lower bound's work at which finer cuts are next tried. */
    private double nextTimeTrial;

    private Yield lowerYield = new Yield();
    private final Yield upperYield = new Yield();
    private int idleRounds;

    private int pause;
    private int lastPause;

    /** @param report is given the residual after each iteration */
    public Scheduler(
            SolveContext context, LowerBound lower, LeastBound upper, StoppingRule rule, DoubleConsumer report) {
        this.context = context;
        this.lower = lower;
        this.upper = upper;
        this.rule = rule;
        this.report = report;
        budget = context.budget();
        time = new TimeDiscretisation(context, lower);
    }

    /** Makes both bounds' first values and time nodes. */
    public void start() {
        lower.start();
        if (context.provesBound()) {
            if (!context.hasHorizon()) {
                lower.recordPlans();
            }
            upper.start();
            if (!lower.continuesAnEarlierSolve()) {
                time.refine();
            }
        }
    }

    /**
     * Runs a method until it has converged and the bound has had its share.
     *
     * @throws CancellationException at a limit, or when cancelled
     */
    public void solve(Method method) {
        // A warm start says nothing of what this method gains.
        lowerYield = new Yield();
        while (!isOver(method) && (method.state() != Method.State.CONVERGED || isBoundWorthWaitingFor())) {
            iterate(method, true);
        }
    }

    /** Runs a method that gives another its start, until it has converged or done enough. The upper bound waits. */
    public void warmUp(Method method, BooleanSupplier isEnough) {
        while (!isOver(method) && method.state() != Method.State.CONVERGED && !isEnough.getAsBoolean()) {
            iterate(method, false);
        }
    }

    private boolean isOver(Method method) {
        return method.state() == Method.State.FINISHED || (isGapAsked() && isGapMet(0));
    }

    private void iterate(Method method, boolean isLastMethod) {
        budget.beginIteration();
        double work = budget.work();
        double value = lower.atStart();
        if (method.state() != Method.State.CONVERGED) {
            residual = method.iterate();
            if (isEvaluationDue(method.state())) {
                evaluate(method);
            }
            lowerYield.add(budget.work() - work, lower.atStart() - value);
            if (isLastMethod) {
                refineTimeIfDue(method, method.state() == Method.State.CONVERGED);
            }
            if (isLastMethod
                    && context.provesBound()
                    && !context.hasHorizon()
                    && method.state() == Method.State.CONVERGED) {
                // Converged vectors stand for their own successors, so the older ones can go.
                lower.recordPlans();
            }
        }
        if (isLastMethod && context.provesBound()) {
            tightenBound(method);
        }
        budget.endIteration();

        report.accept(residual);
    }

    private boolean isEvaluationDue(Method.State state) {
        boolean searches = state == Method.State.SEARCHING;
        // One iteration of a search, or of many observed values, already changes the plans as much as several small
        // ones.
        int usual = searches || context.wantedBeliefs() > Tuning.DEFAULT_BELIEFS
                ? 1
                : Tuning.ITERATIONS_BETWEEN_EVALUATIONS;
        return (searches || context.isAccelerated())
                && !context.hasHorizon()
                && state != Method.State.CONVERGED
                && (++sinceEvaluation >= (long) usual << idleEvaluations
                        || (searches
                                && budget.work() - workAfterEvaluation
                                        > Tuning.WORK_BETWEEN_EVALUATIONS * workOfEvaluation)
                        || (state == Method.State.NEARLY_CONVERGED && idleEvaluations == 0))
                && !Controller.isTooLarge(lower.vectors(0));
    }

    /** Adds the values of the vectors as a controller, and does so less often while that does not pay. */
    private void evaluate(Method method) {
        double value = lower.atStart();
        double work = budget.work();
        double tolerance = rule.tolerance(lower.scale());
        boolean searches = method.state() == Method.State.SEARCHING;
        double accuracy = (searches ? upper.gapTo(value) / 200 : tolerance / 10) / context.effectiveHorizon();
        BeliefValues old = lower.values(0);
        PolicyEvaluation controller = new PolicyEvaluation(context, old);
        List<AlphaVector> found = controller.evaluate(lower.nodes(), accuracy);
        lower.add(found, controller);
        VectorSet own = new VectorSet(context.dynamics().observedCount(), found);
        // A controller that earns less than the vectors it came from does not show how far they can rise.
        boolean holds = Root.expectation(context.roots(), (belief, stage) -> own.value(belief)) >= value - tolerance;
        method.evaluated(holds && !searches ? old.largestGain(lower.values(0)::value) : Double.POSITIVE_INFINITY);
        double gain = lower.atStart() - value;
        boolean pays = searches
                ? gain * (work - workAfterEvaluation)
                        > Math.max(0, value - valueAfterEvaluation) * (budget.work() - work)
                : holds;
        idleEvaluations = pays ? 0 : Math.min(Integer.SIZE, idleEvaluations + 1);
        sinceEvaluation = 0;
        valueAfterEvaluation = value + gain;
        workAfterEvaluation = budget.work();
        workOfEvaluation = budget.work() - work;
    }

    /**
     * Converging on cuts that are going to be replaced would be wasted, so finer ones are also tried on the way.
     *
     * @param justConverged then they are tried at every belief too, so that the policy is right away from the start
     */
    private void refineTimeIfDue(Method method, boolean justConverged) {
        boolean isDue =
                isBetweenPasses(method.state()) && upper.work() > 0 && budget.work() + upper.work() >= nextTimeTrial;
        if (!(justConverged || isDue) || !time.canRefine()) {
            return;
        }
        double work = upper.work();
        double scale = lower.scale();
        double loss = upper.timeError(time.finer(), lower.nodes(), lower);
        nextTimeTrial = budget.work() + upper.work() + Tuning.WORK_BETWEEN_TIME_TRIALS * (upper.work() - work);
        if (loss > Math.max(worthwhileTimeLoss(method.state()), rule.timeLoss(scale))
                || (justConverged
                        && !context.hasHorizon()
                        && !rule.isLenient()
                        && time.largestGain() > rule.tolerance(scale))) {
            time.refine();
            method.timeRefined();
            idleRounds = 0;
        }
    }

    /** While something else holds nearly all of the gap, finer cuts would only slow the backups. */
    private double worthwhileTimeLoss(Method.State state) {
        if (state != Method.State.CONVERGED) {
            return Math.max(lowerYield.recentGain(), Tuning.TIME_SHARE_OF_GAP * gap());
        }
        return context.scalesBeliefs() && isGapWide() && !upper.isFarFinerThan(lower.nodes())
                ? Tuning.TIME_SHARE_OF_A_WIDE_GAP * gap()
                : 0;
    }

    private static boolean isBetweenPasses(Method.State state) {
        return state != Method.State.MID_PASS && state != Method.State.FINISHED;
    }

    private double gap() {
        return upper.gapTo(lower.atStart());
    }

    private void tightenBound(Method method) {
        Method.State state = method.state();
        if (state == Method.State.CONVERGED && isBoundWorthWaitingFor()) {
            double before = upper.atStart();
            boolean stalled = !tightenOnce();
            double gap = gap();
            idleRounds = stalled && before - upper.atStart() <= Tuning.NOTABLE_FALL * gap ? idleRounds + 1 : 0;
            refineTimeIfDue(method, false);
            // While the bound is much the cheaper of the two, it goes on for as long as it falls at all.
            boolean isCheap = idleRounds == 0 && upper.work() < Tuning.CHEAP_BOUND * budget.work();
            boolean isAhead = rule.isLenient() && !upperYield.goesBefore(lowerYield);
            if (((stalled && !isCheap) || isAhead)
                    && method.state() == Method.State.CONVERGED
                    && isBoundWorthWaitingFor()
                    && (isGapAsked() || (context.scalesBeliefs() && isGapWide()))) {
                rule.tighten(lower.scale(), gap / 8);
                method.widen(upper.hints());
            }
        } else if (isBetweenPasses(state) && --pause < 0) {
            keepBoundAbreast(method);
        }
    }

    /** The bound is tightened where the lower one points, so it waits until that is the better of the two. */
    private void keepBoundAbreast(Method method) {
        boolean searches = method.state() == Method.State.SEARCHING;
        // Where the gap is what counts, the work goes to the side that closes it faster.
        boolean competes = searches ? !isPolicyYoung() : isGapAsked() || isGapWide();
        double before = upper.work();
        // A report is due now and then, however far behind the bound is.
        double limit = before + Tuning.RECENT_WORK * (before + budget.work());
        while (upper.work() <= limit
                && (competes ? upperYield.goesBefore(lowerYield) : upper.work() < Tuning.BOUND_SHARE * budget.work())
                && (searches
                        ? method.state() == Method.State.SEARCHING
                        : 4 * lowerYield.recentGain() < gap() && !isGapMet(Tuning.DEFAULT_GAP))) {
            boolean stalled = !tightenOnce();
            lastPause = stalled ? 2 * lastPause + 1 : 0;
            if (stalled) {
                pause = searches ? 0 : lastPause;
                if (searches || (competes && context.scalesBeliefs())) {
                    method.widen(upper.hints());
                }
                return;
            }
        }
        // In a dear solve the method's own beliefs are soon too few, and converging on them would be wasted.
        if (upper.work() > before
                && !searches
                && isGapWide()
                && context.scalesBeliefs()
                && rule.isLenient()
                && !context.hasHorizon()) {
            method.widen(upper.hints());
        }
    }

    /** A user who stops early wants a good policy more than a good bound. */
    private boolean isPolicyYoung() {
        return budget.work() < Tuning.WORK_FOR_A_FIRST_POLICY && lowerYield.recentGain() > Tuning.NOTABLE_FALL * gap();
    }

    private boolean tightenOnce() {
        double work = upper.work();
        double bound = upper.atStart();
        boolean helps = upper.tighten(lower, lower.nodes());
        upperYield.add(upper.work() - work, bound - upper.atStart());
        return helps;
    }

    /** Whether to go on with the bound once the method has converged. */
    private boolean isBoundWorthWaitingFor() {
        if (!context.provesBound() || isGapMet(Tuning.DEFAULT_GAP)) {
            return false;
        }
        // A mesh's gap falls about as the root of its work, which shows whether a wide one can be closed in time.
        double reach = Math.sqrt(Tuning.WORK_FOR_A_WIDE_GAP / (1 + upper.work() + budget.work()));
        double patience = isGapWide() ? Tuning.PATIENCE_WITH_A_WIDE_GAP : 1;
        return isGapAsked()
                || (idleRounds < Tuning.MOST_IDLE_ROUNDS
                        && (upper.work() < patience * (Tuning.BASIC_BOUND_WORK + Tuning.BOUND_SHARE * budget.work())
                                || (isGapWide() && isGapMet(reach * Tuning.WIDE_GAP))));
    }

    private boolean isGapAsked() {
        return context.settings().gap() != null;
    }

    private boolean isGapWide() {
        return upper.closesAnyGap() && !isGapMet(Tuning.WIDE_GAP);
    }

    private boolean isGapMet(double usual) {
        return rule.isGapMet(lower.atStart(), upper.atStart(), usual);
    }
}
