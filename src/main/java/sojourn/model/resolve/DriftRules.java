package sojourn.model.resolve;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.concurrent.Cancellation;
import sojourn.law.Law;
import sojourn.law.LawPieces;
import sojourn.law.Numbers;
import sojourn.model.Jump;
import sojourn.model.Limits;
import sojourn.model.Problem;
import sojourn.model.Table;

/** Works out the table of drift, and turns a drifting action into ordinary moves whose laws are computed. */
final class DriftRules {
    /** The probabilities of a state's moves add up to 1 within some 1e-10, unless the quadrature has failed. */
    private static final double SUM_TOLERANCE = 1e-6;

    private final Axes axes;
    private final Problems problems;
    private final ProbabilityRows transitions;
    private final TimeRules times;
    private final PayoffRules payoffs;
    private final Accrual accrual;
    private final CheckedRules<Jump> rules;
    private final CellValues<Double> rates;
    private final CellValues<Boolean> interrupts;
    private final CellValues<Double> onJump;
    private final RuleIndex byRow;
    private final Map<DriftKernel, Row> computed = new HashMap<>();
    private long densities;

    /** A kernel's result, by the places of its ends. An impossible end has the probability 0. */
    private record Row(double[] probability, int[] lawOf, double accrued) {}

    DriftRules(
            Scope scope,
            Problems problems,
            ProbabilityRows transitions,
            TimeRules times,
            PayoffRules payoffs,
            Accrual accrual) {
        axes = scope.axes();
        this.problems = problems;
        this.transitions = transitions;
        this.times = times;
        this.payoffs = payoffs;
        this.accrual = accrual;
        rules = new CheckedRules<>(scope, Table.DRIFT, problems);
        rates = rules.values(Jump::rate, (rate, evaluator) -> rate(evaluator.valueOf(rate)));
        interrupts = rules.values(Jump::interrupts, (ends, evaluator) -> ends);
        onJump = rules.values(Jump::onJump, (reward, evaluator) -> evaluator.valueOf(reward));
        byRow = rules.index(List.of(Table.Column.ACTION, Table.Column.FROM), rates::isSetBy);
    }

    private static double rate(double value) {
        if (value < 0 || value > 1e100) {
            throw new IllegalArgumentException("a rate must " + (value < 0 ? "not be negative" : "be at most 1e100")
                    + ", but this is " + Numbers.brief(value));
        }
        return value;
    }

    /** The action's jumps, which may all have the rate 0; null if no rule gives it a rate. */
    @Nullable
    Jumps of(int action) {
        SparseRows.Builder rows = new SparseRows.Builder();
        BitSet interrupting = new BitSet();
        DoubleArrayList paid = new DoubleArrayList();
        boolean hasRule = false;
        for (int from = 0; rules.count() > 0 && from < axes.states().count(); from++) {
            Cancellation.current().check();
            int[] reaching = byRow.all(action, from, 0, 0);
            hasRule |= reaching.length > 0;
            for (int to : targets(reaching, from)) {
                double rate = Objects.requireNonNullElse(rates.at(action, from, to), 0.0);
                if (rate > 0) {
                    rows.add(to, rate);
                    interrupting.set(paid.size(), Objects.requireNonNullElse(interrupts.at(action, from, to), false));
                    paid.add(Objects.requireNonNullElse(onJump.at(action, from, to), 0.0));
                }
            }
            rows.endRow();
            Optional<String> excess = Limits.ofCells(paid.size());
            if (excess.isPresent()) {
                problems.invalid(Table.DRIFT.key(), "its rules stand for too many jumps; " + excess.get());
                return null;
            }
        }
        return hasRule ? new Jumps(rows.build(), interrupting, paid.toArray()) : null;
    }

    private int[] targets(int[] reaching, int from) {
        IntStream.Builder targets = IntStream.builder();
        for (int rule : reaching) {
            if (!Objects.equals(rates.constant(rule), 0.0)) {
                axes.states().forEach(axes.states().select(rules.rule(rule).to()), from, targets);
            }
        }
        return targets.build().filter(to -> to != from).sorted().distinct().toArray();
    }

    /**
     * The moves of an action that drifts.
     *
     * @param allowed the states in which it may be taken
     * @param withKernel false leaves the probabilities NaN, and gives each move the planned law
     */
    TimedMoves moves(int action, Jumps jumps, BitSet allowed, boolean withKernel) {
        int stateCount = axes.states().count();
        List<int[]> connected = jumps.connected();
        Optional<int[]> tooMany = connected.stream()
                .filter(states -> states.length > Limits.CONNECTED_STATES)
                .findFirst();
        if (tooMany.isPresent()) {
            problems.add(
                    Problem.Kind.INVALID,
                    Places.of(axes, Table.DRIFT, action, tooMany.get()[0], Places.ANY),
                    "jumps that do not interrupt join this state with " + (tooMany.get().length - 1)
                            + " others; the limit is " + Limits.CONNECTED_STATES + " connected states");
            return new TimedMoves(
                    new SparseRows(new int[stateCount + 1], new int[0], new double[0]),
                    new int[0],
                    new double[0],
                    null);
        }
        Drift drift = drift(action, jumps, connected, allowed);
        TimedMoves.Builder moves = new TimedMoves.Builder();
        double[] accrued = new double[stateCount];
        for (int from = 0; from < stateCount; from++) {
            int[] ends = allowed.get(from) ? ends(jumps, drift.transitions(), from) : new int[0];
            Row row = withKernel && ends.length > 0 && !problems.hasErrors() ? row(action, drift, from, ends) : null;
            for (int end = 0; end < ends.length; end++) {
                if (row == null) {
                    Law planned = drift.planned().get(from);
                    moves.add(ends[end], Double.NaN, planned == null ? -1 : times.numberOf(planned));
                } else if (row.probability[end] > 0) {
                    moves.add(ends[end], row.probability[end], row.lawOf[end]);
                }
            }
            accrued[from] = row == null ? 0 : row.accrued;
            moves.endRow();
        }
        return moves.build(accrued, drift);
    }

    private Drift drift(int action, Jumps jumps, List<int[]> connected, BitSet allowed) {
        BitSet passed = new BitSet();
        allowed.stream().flatMap(from -> Arrays.stream(jumps.passedFrom(from))).forEach(passed::set);
        SparseRows completing = transitions.rows(action, passed, true);
        Map<Integer, Law> planned = new HashMap<>();
        Map<Integer, RewardRate> rewardRates = new HashMap<>();
        passed.stream().forEach(state -> {
            int[] ends = ends(jumps, completing, state);
            rewardRates.put(
                    state, payoffs.rateWhateverTheEnd(action, state, ends, "the state drifts during this action"));
            int law = allowed.get(state) && ends.length > 0 ? times.planned(action, state, ends) : -1;
            if (law >= 0) {
                planned.put(state, times.law(law));
            }
        });
        return new Drift(jumps, DriftBlock.byState(jumps, connected), completing, planned, rewardRates);
    }

    /** The rising states in which a move from one can end. */
    private static int[] ends(Jumps jumps, SparseRows completing, int from) {
        Cancellation.current().check();
        return Arrays.stream(jumps.passedFrom(from))
                .flatMap(state -> IntStream.concat(
                        completing.entries(state).map(at -> completing.column()[at]),
                        jumps.rates()
                                .entries(state)
                                .filter(jumps.interrupts()::get)
                                .map(at -> jumps.rates().column()[at])))
                .sorted()
                .distinct()
                .toArray();
    }

    private @Nullable Row row(int action, Drift drift, int from, int[] ends) {
        DriftKernel kernel = DriftKernel.of(drift, from, ends);
        if (drift.jumps().leaving(from) == 0) {
            // Nothing jumps, so the written law serves, and moves that share it need no cuts of time.
            int planned = times.numberOf(kernel.planned());
            return new Row(
                    kernel.completions().stream()
                            .mapToDouble(DriftKernel.Link::weight)
                            .toArray(),
                    Arrays.stream(ends).map(end -> planned).toArray(),
                    kernel.accrued(accrual));
        }
        Row known = computed.get(kernel);
        if (known != null) {
            return known;
        }
        densities += kernel.densityCount();
        if (densities > Limits.COMPUTED_LAWS) {
            problems.invalid(
                    Table.DRIFT.key(),
                    "its moves need more than " + Limits.COMPUTED_LAWS + " different laws of time, which is the limit;"
                            + " fixed planned lengths need far fewer");
            return null;
        }
        List<LawPieces> outcomes = kernel.outcomes(accrual);
        double total = outcomes.stream().mapToDouble(LawPieces::probability).sum();
        if (!(Math.abs(total - 1) <= SUM_TOLERANCE)) {
            problems.add(
                    Problem.Kind.INVALID,
                    Places.of(axes, Table.DRIFT, action, from, Places.ANY),
                    "its moves cannot be computed accurately with these rates and this law of the planned length");
            return null;
        }
        Row row = new Row(
                outcomes.stream()
                        .mapToDouble(outcome -> outcome.probability() / total)
                        .toArray(),
                outcomes.stream()
                        .mapToInt(outcome -> outcome.probability() > 0 ? times.numberOf(outcome.law()) : -1)
                        .toArray(),
                kernel.accrued(accrual));
        computed.put(kernel, row);
        return row;
    }
}
