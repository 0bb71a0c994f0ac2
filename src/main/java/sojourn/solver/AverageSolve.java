package sojourn.solver;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.Backup;
import sojourn.concurrent.Cancellation;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.TimeScale;
import sojourn.dynamics.time.TimeNodes;
import sojourn.dynamics.time.UpperBoundTimeNodes;
import sojourn.model.BadInputException;
import sojourn.policy.AlphaVector;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.Stage;
import sojourn.policy.StopReason;
import sojourn.policy.Summary;
import sojourn.policy.VectorSet;
import sojourn.solver.average.ControllerGain;
import sojourn.solver.average.GainBound;
import sojourn.solver.core.Budget;
import sojourn.solver.core.Root;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.BeliefValues;
import sojourn.solver.lower.LowerBound;
import sojourn.solver.lower.PolicyEvaluation;
import sojourn.solver.upper.Interpolation;

/**
 * Solves for the long-run average by a vanishing discount (Arapostathis and others, 1993). As β falls, the best discounted
 * policy becomes best on average, so an ordinary {@link Solve} does the work. Its figures are never reported. Both bounds are
 * proven without any discount: {@link ControllerGain} from its vectors, and {@link GainBound} from its bound's points. While the
 * discount is what keeps the gap open, it is lowered.
 */
final class AverageSolve {
    /** Beyond this H, rounding would swamp the differences between values. */
    private static final double LONGEST_HORIZON = 1e10;

    private final SolveContext context;
    private final Dynamics dynamics;
    private final Settings settings;
    private final Budget budget;
    private final Monitor monitor;
    private final double timeScale;

    private @Nullable ControllerGain best;
    private double bound = Double.POSITIVE_INFINITY;
    private double rate;
    private double residual;
    private StopReason stopped = StopReason.CONVERGED;

    /** The work of the solve in hand at which each bound is next proven. */
    private double nextGain;

    private double nextBound;

    AverageSolve(SolveContext context, Monitor monitor, @Nullable Policy earlier) {
        this.context = context;
        this.monitor = monitor;
        dynamics = context.dynamics();
        settings = context.settings();
        budget = context.budget();
        if (context.usesPapersTimes()) {
            throw new BadInputException(
                    "the paper's times do not add up to a probability of 1, so they have no long-run"
                            + " average; treat time by intervals, or sample it");
        }
        timeScale = TimeScale.of(dynamics.resolved());
        rate = firstRate(timeScale);
        if (earlier != null) {
            best = ControllerGain.of(earlier);
            Double proven = earlier.summary().bound();
            bound = proven == null ? bound : context.signed(proven);
        }
    }

    private static double firstRate(double timeScale) {
        return 1 / (Tuning.SCALES_IN_A_LONG_RUN * timeScale);
    }

    /** What a policy for the average earns under the first small discount; nothing if it is too large to evaluate. */
    static Optional<Policy> discountedTwin(SolveContext context, Policy policy) {
        SolveContext discounted =
                under(context, firstRate(TimeScale.of(context.dynamics().resolved())), context.settings());
        return twin(discounted, ControllerGain.of(policy));
    }

    private static SolveContext under(SolveContext context, double rate, Settings settings) {
        Dynamics dynamics = context.dynamics();
        return context.with(new Dynamics(dynamics.resolved().discountedAt(rate), dynamics.partition()), settings);
    }

    private static Optional<Policy> twin(SolveContext discounted, ControllerGain controller) {
        Dynamics dynamics = discounted.dynamics();
        TimeNodes nodes = TimeNodes.of(dynamics, controller.nodes().grid());
        BeliefValues values = served(discounted, controller.beliefs(), controller.vectors());
        List<AlphaVector> vectors = new PolicyEvaluation(discounted, values.everyVectorServing())
                .evaluate(nodes, Tuning.SMALLEST_GAP * discounted.largestReward());
        VectorSet set = new VectorSet(dynamics.observedCount(), vectors);
        return IntStream.range(0, dynamics.observedCount())
                        .anyMatch(observed -> set.at(observed).isEmpty())
                ? Optional.empty()
                : Optional.of(
                        new Policy(dynamics, nodes, List.of(new Stage(set, controller.beliefs())), Summary.IMPORTED));
    }

    /** Gives the best policy so far, however the solve ends. */
    Policy run() {
        Policy last = solveAtThisRate();
        for (int round = 1; stopped == StopReason.CONVERGED && isDiscountToBlame(last, round); round++) {
            rate /= round < Tuning.MOST_DISCOUNTS ? Tuning.DISCOUNT_FALL : 1;
            last = solveAtThisRate();
        }
        ControllerGain found = Objects.requireNonNull(best);
        Summary summary = new Summary(
                settings,
                last.summary().kind(),
                provenBound(),
                stopped,
                budget.iterations(),
                budget.seconds(),
                last.summary().backend(),
                context.signed(found.gain()));
        return new Policy(dynamics, found.nodes(), List.of(new Stage(vectorsOf(found), found.beliefs())), summary);
    }

    private boolean isDiscountToBlame(Policy discounted, int round) {
        if (discounted.dynamics().effectiveHorizon() > LONGEST_HORIZON) {
            return false;
        }
        if (!context.provesBound()) {
            return round == 1;
        }
        double gain = Objects.requireNonNull(best).gain();
        double scale = Math.max(Math.abs(gain), Tuning.SMALLEST_AVERAGE * context.largestReward() / timeScale);
        double gap = bound - gain;
        Double asked = settings.gap();
        if (asked != null) {
            return gap > Math.max(asked, Tuning.SMALLEST_AVERAGE_GAP) * scale;
        }
        double ownGap =
                rate * Math.abs(Objects.requireNonNull(discounted.summary().bound()) - discounted.value());
        return round < Tuning.MOST_DISCOUNTS && gap > Tuning.DEFAULT_GAP * scale + 2 * ownGap;
    }

    private Policy solveAtThisRate() {
        SolveContext discounted = under(context, rate, settingsAtThisRate());

        try (Backup backup = Backends.open(discounted.dynamics(), settings, context.pool(), monitor::note)) {
            Watcher watcher = new Watcher(discounted, backup, warmStart(discounted));
            Policy solved = watcher.solve.run(Solve.wayFor(discounted.dynamics(), discounted.settings()));
            finish(watcher.solve, solved);
            return solved;
        }
    }

    private @Nullable Policy warmStart(SolveContext discounted) {
        try {
            return best == null ? null : twin(discounted, best).orElse(null);
        } catch (CancellationException e) {
            // The solve meets the same limit at once, and says which it is.
            return null;
        }
    }

    /** Without policy evaluation so small a discount would take for ever, so ChronosPerseus is chosen by its beliefs. */
    private Settings settingsAtThisRate() {
        Settings.Builder own = settings.toBuilder();
        if (settings.method() == Settings.Method.PERSEUS) {
            own.method(Settings.Method.AUTO);
            if (dynamics.mostHiddenStates() > Tuning.FEW_STATES) {
                own.beliefs(context.wantedBeliefs());
            }
        }
        Double gap = settings.gap();
        Double tolerance = settings.tolerance();
        Double initial = settings.initialValue();
        return own.gap(gap == null ? null : gap / 2 * Math.sqrt(rate / firstRate(timeScale)))
                .tolerance(tolerance == null ? null : Math.min(1e30, tolerance / rate))
                .initialValue(initial == null ? null : Math.max(-1e30, Math.min(1e30, initial / rate)))
                .build();
    }

    /** Proves what a solve has come to. Past a limit that is done only if nothing at all has been proven. */
    private void finish(Solve solve, Policy solved) {
        BeliefValues values = served(
                context, solved.stage(0).beliefs(), solved.stage(0).vectors().all());
        stopped = solved.summary().stopped();
        try {
            proveGain(context, values, solved.nodes());
            proveBound(solve);
        } catch (CancellationException e) {
            stopped = budget.limitMet();
            if (best == null) {
                proveGain(context.unlimited(), values, solved.nodes());
            }
        }
        if (best == null) {
            throw new BadInputException(
                    "no policy for the long-run average was found: the model is too large for one to be"
                            + " evaluated, or no plan keeps to the allowed actions from the start");
        }
        if (context.provesBound() && Double.isInfinite(bound)) {
            bound = new GainBound(dynamics, TimeNodes.coarsest(dynamics), Interpolation.CORNERS, Cancellation.NEVER)
                    .prove(best.gain(), belief -> solve.boundAt(belief, 0));
        }
        report();
    }

    /** The vectors' beliefs, with the roots, and with the corners where the solve held none. */
    private static BeliefValues served(SolveContext context, List<Belief> beliefs, List<AlphaVector> vectors) {
        Dynamics dynamics = context.dynamics();
        Stream<Belief> corners = IntStream.range(0, beliefs.isEmpty() ? dynamics.observedCount() : 0)
                .boxed()
                .flatMap(observed -> IntStream.range(0, dynamics.hiddenCount(observed))
                        .mapToObj(hidden -> Belief.certain(observed, hidden)));
        return BeliefValues.of(
                Stream.of(context.roots().stream().map(Root::belief), beliefs.stream(), corners)
                        .flatMap(some -> some)
                        .distinct()
                        .toList(),
                vectors,
                dynamics.observedCount());
    }

    private void proveGain(SolveContext within, BeliefValues values, TimeNodes nodes) {
        Optional<ControllerGain> found =
                ControllerGain.of(within, values, TimeNodes.of(dynamics, nodes.grid()), Tuning.DISCOUNT_FALL / rate);
        nextGain = budget.work()
                + Tuning.WORK_BETWEEN_PROOFS * found.map(ControllerGain::work).orElse(budget.work());
        found.filter(now -> best == null || isNoWorse(now, best)).ifPresent(now -> best = now);
    }

    /** Of two that are as good at the start and at the roots, the later has been solved at more beliefs. */
    private boolean isNoWorse(ControllerGain now, ControllerGain before) {
        double fall = before.gain() - now.gain();
        if (context.roots().equals(Root.openingsOf(dynamics))) {
            return fall <= Tuning.ROUNDING * Math.abs(before.gain());
        }
        double unnoticed = Tuning.TOLERANCE * Math.abs(before.gain());
        return fall < -unnoticed || (fall <= unnoticed && atRoots(now) >= atRoots(before) - context.largestReward());
    }

    /** A lower gain from a root shows as a relative value far below any one reward. */
    private double atRoots(ControllerGain controller) {
        VectorSet vectors = vectorsOf(controller);
        return Root.expectation(context.roots(), (belief, stage) -> vectors.value(belief));
    }

    private void proveBound(Solve solve) {
        if (context.provesBound() && best != null) {
            TimeNodes nodes = UpperBoundTimeNodes.of(dynamics, solve.upper().timeIntervals(), budget);
            GainBound proof = new GainBound(dynamics, nodes, solve.upper().interpolation(), budget);
            bound = Math.min(bound, proof.prove(best.gain(), belief -> solve.boundAt(belief, 0)));
            nextBound = 2 * solve.upper().work() + Tuning.WORK_BETWEEN_PROOFS * proof.work();
        }
    }

    private void report() {
        ControllerGain found = best;
        if (found != null) {
            monitor.progress(new Progress(
                    budget.iterations(),
                    budget.seconds(),
                    context.signed(found.gain()),
                    provenBound(),
                    residual,
                    found.vectors().size(),
                    found.beliefs().size(),
                    () -> vectorsOf(found)));
        }
    }

    private VectorSet vectorsOf(ControllerGain controller) {
        return new VectorSet(dynamics.observedCount(), controller.vectors());
    }

    private @Nullable Double provenBound() {
        return Double.isFinite(bound) ? context.signed(bound) : null;
    }

    /** Hears a discounted solve's progress, proves what it has come to now and then, and reports that in its place. */
    private final class Watcher implements Monitor {
        private final Solve solve;

        Watcher(SolveContext discounted, Backup backup, @Nullable Policy start) {
            solve = new Solve(discounted, backup, this, start);
            nextBound = 0;
        }

        @Override
        public void progress(Progress progress) {
            residual = rate * progress.residual();
            if (budget.work() >= nextGain) {
                LowerBound lower = solve.lower();
                proveGain(context, served(context, lower.beliefs(0), lower.vectors(0)), lower.nodes());
            }
            if (solve.upper().work() >= nextBound) {
                proveBound(solve);
            }
            report();
        }

        @Override
        public void note(String sentence) {
            monitor.note(sentence);
        }
    }
}
