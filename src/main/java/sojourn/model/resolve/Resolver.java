package sojourn.model.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.concurrent.Cancellation;
import sojourn.law.Law;
import sojourn.model.Model;
import sojourn.model.Problem;
import sojourn.model.Quantity;
import sojourn.model.Table;

/** Works out the tables of a model whose outline is sound, reporting each row and move that is not. */
public final class Resolver {
    private final Model model;
    private final Problems problems;
    private final Axes axes;
    private final int stateCount;
    private final double discountRate;
    private final Accrual accrual;

    private final ProbabilityRows start;
    private final RuleIndex forbidden;
    private final ProbabilityRows transitions;
    private final TimeRules times;
    private final ObservationRows observations;
    private final PayoffRules payoffs;
    private final DriftRules drift;
    private final DeadlineRules deadlines;
    private final CellValues<Double> finalRewards;
    private final Map<List<Object>, Double> accruedByLawAndRate = new HashMap<>();

    public Resolver(Model model, Problems problems) {
        this.model = model;
        this.problems = problems;
        Scope scope = new Scope(model);
        axes = scope.axes();
        stateCount = axes.states().count();
        // -ln(1) is a zero with a sign.
        discountRate = problems.hasErrors()
                ? 0
                : Math.abs(scope.at(Scope.NONE, Scope.NONE)
                        .valueOf(Objects.requireNonNullElse(model.discountRate(), Quantity.ZERO)));
        accrual = new Accrual(discountRate);
        start = new ProbabilityRows(scope, Table.START, problems);
        forbidden = new CheckedRules<>(scope, Table.FORBIDDEN, problems).index(Table.FORBIDDEN.columns(), rule -> true);
        transitions = new ProbabilityRows(scope, Table.TRANSITIONS, problems);
        times = new TimeRules(scope, problems);
        observations = new ObservationRows(scope, problems);
        payoffs = new PayoffRules(scope, problems);
        drift = new DriftRules(scope, problems, transitions, times, payoffs, accrual);
        deadlines = new DeadlineRules(scope, problems, times, payoffs);
        finalRewards = new CheckedRules<>(scope, Table.FINAL_REWARDS, problems)
                .values(reward -> reward, (reward, evaluator) -> evaluator.valueOf(reward));
    }

    /** Null if any error has been found. */
    public @Nullable ResolvedModel resolve() {
        return resolve(true);
    }

    /**
     * A quicker way for those who work with each {@link Drift} itself. A drifting action's transitions then name the
     * possible ends, with NaN for their probabilities, and rewards that accrue are left out.
     */
    public @Nullable ResolvedModel resolveWithoutKernels() {
        return resolve(false);
    }

    private @Nullable ResolvedModel resolve(boolean withKernels) {
        if (problems.isFull() || start.isTooLarge() || transitions.isTooLarge() || observations.isTooLarge()) {
            return null;
        }
        SparseRows startRow = startRow();
        SparseRows firstSeen = observations.atStart(startRow);
        Map<Integer, Law> firstReadings = observations.exactAtStart(startRow);
        List<ActionTables> actions = new ArrayList<>();
        for (int action = 0; action < model.actions().size(); action++) {
            if (problems.isFull()) {
                return null;
            }
            actions.add(tables(action, moves(action, withKernels), withKernels));
        }
        double[] atTheEnd = new double[model.rules(Table.FINAL_REWARDS).isEmpty() ? 0 : stateCount];
        Arrays.setAll(atTheEnd, state -> Objects.requireNonNullElse(finalRewards.at(0, state, 0), 0.0));
        return problems.hasErrors()
                ? null
                : new ResolvedModel(
                        model,
                        discountRate,
                        List.copyOf(actions),
                        times.laws(),
                        startRow,
                        firstSeen,
                        firstReadings,
                        atTheEnd);
    }

    private SparseRows startRow() {
        SparseRows.Builder row = new SparseRows.Builder();
        if (model.rules(Table.START).isEmpty()) {
            IntStream.range(0, stateCount).forEach(state -> row.add(state, 1.0 / stateCount));
        } else {
            start.addRow(0, 0, row);
        }
        row.endRow();
        return row.build();
    }

    private TimedMoves moves(int action, boolean withKernel) {
        BitSet allowed = new BitSet(stateCount);
        for (int from = 0; from < stateCount; from++) {
            allowed.set(from, forbidden.last(action, from, 0, 0) < 0);
        }
        Jumps jumps = drift.of(action);
        OptionalInt deadline = deadlines.ruleFor(action, allowed);
        if (jumps != null && jumps.rates().column().length > 0) {
            deadline.ifPresent(rule -> problems.add(
                    Problem.Kind.INVALID,
                    Problem.Place.rule(Table.DEADLINES, rule),
                    "the state drifts during " + axes.actions().name(action)
                            + ", so it cannot have a deadline too; its planned length already ends it"));
            return drift.moves(action, jumps, allowed, withKernel);
        }
        // An empty row still means staying when a slider takes the last rate down to 0.
        SparseRows rows = transitions.rows(action, allowed, jumps != null);
        int[] lawOf = new int[rows.column().length];
        for (int from = 0; from < stateCount; from++) {
            for (int at = rows.start()[from]; at < rows.start()[from + 1]; at++) {
                Cancellation.current().check();
                lawOf[at] = times.of(action, from, rows.column()[at]);
            }
        }
        TimedMoves written = new TimedMoves(rows, lawOf, new double[0], null);
        return deadline.isPresent() && Arrays.stream(lawOf).allMatch(law -> law >= 0)
                ? deadlines.moves(action, written)
                : written;
    }

    private ActionTables tables(int action, TimedMoves moves, boolean withAccrued) {
        SparseRows rows = moves.transitions();
        BitSet arrivals = new BitSet();
        Arrays.stream(rows.column()).forEach(arrivals::set);
        SparseRows seen = observations.of(action, arrivals);
        Payoff[] payoffOf = new Payoff[rows.column().length];
        double[] accrued = moves.accrued();
        for (int from = 0; from < stateCount; from++) {
            for (int at = rows.start()[from]; at < rows.start()[from + 1]; at++) {
                Cancellation.current().check();
                payoffOf[at] = payoffs.of(action, from, rows.column()[at], seen, !(moves.process() instanceof Drift));
                if (withAccrued && payoffOf[at].rateOverTime() != null && moves.lawOf()[at] >= 0) {
                    accrued = accrued.length == 0 ? new double[stateCount] : accrued;
                    accrued[from] += rows.value()[at] * accrued(moves.lawOf()[at], payoffOf[at].rewardRate());
                }
            }
            if (accrued.length > 0 && !Double.isFinite(accrued[from])) {
                problems.add(
                        Problem.Kind.INVALID,
                        Places.of(axes, Table.REWARDS, action, from, Places.ANY),
                        "the rate has no finite total over the times that this move can take");
            }
        }
        return new ActionTables(
                rows, moves.lawOf(), payoffOf, seen, observations.exact(action, arrivals), accrued, moves.process());
    }

    private double accrued(int law, RewardRate rate) {
        return accruedByLawAndRate.computeIfAbsent(
                List.of(law, rate), key -> accrual.over(times.law(law), rate::at, 0));
    }
}
