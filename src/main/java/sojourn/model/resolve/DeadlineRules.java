package sojourn.model.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import sojourn.law.Law;
import sojourn.law.LawPieces;
import sojourn.law.Numbers;
import sojourn.model.Deadline;
import sojourn.model.Rule;
import sojourn.model.Table;

/** Works out the table of deadlines, and turns an action that has some into ordinary moves whose laws are cut short. */
final class DeadlineRules {
    private final Axes axes;
    private final TimeRules times;
    private final PayoffRules payoffs;
    private final CheckedRules<Deadline> rules;
    private final CellValues<Double> after;
    private final CellValues<String> to;
    private final Map<Cut, LawPieces> cut = new HashMap<>();

    private record Cut(int law, double deadline) {}

    DeadlineRules(Scope scope, Problems problems, TimeRules times, PayoffRules payoffs) {
        axes = scope.axes();
        this.times = times;
        this.payoffs = payoffs;
        rules = new CheckedRules<>(scope, Table.DEADLINES, problems);
        after = rules.values(Deadline::after, (time, evaluator) -> deadline(evaluator.valueOf(time)));
        to = rules.values(Deadline::to, (state, evaluator) -> state);
    }

    private static double deadline(double value) {
        if (value < 0) {
            throw new IllegalArgumentException("a deadline must not be negative, but this is " + Numbers.brief(value));
        }
        // Adding zero turns -0.0 into 0.0, so that equal times are equal keys.
        return value + 0.0;
    }

    /** A rule that gives an action a deadline in one of some states, if there is one. */
    OptionalInt ruleFor(int action, BitSet states) {
        return rules.count() == 0
                ? OptionalInt.empty()
                : states.stream()
                        .map(from -> after.ruleAt(action, from, 0))
                        .filter(rule -> rule >= 0)
                        .findFirst();
    }

    /** The moves that those drawn come to. Each of those must have its law. */
    TimedMoves moves(int action, TimedMoves drawn) {
        SparseRows rows = drawn.transitions();
        double[] deadlines = new double[rows.rowCount()];
        int[] targets = new int[deadlines.length];
        List<RewardRate> rewardRates = new ArrayList<>();
        TimedMoves.Builder moves = new TimedMoves.Builder();
        for (int state = 0; state < deadlines.length; state++) {
            int from = state;
            Double deadline = rows.entries(from).findAny().isPresent() ? after.at(action, from, 0) : null;
            deadlines[from] = deadline == null ? Double.POSITIVE_INFINITY : deadline;
            targets[from] = axes.states()
                    .first(axes.states().select(Objects.requireNonNullElse(to.at(action, from, 0), Rule.SAME)), from);
            rows.entries(from).forEach(at -> rewardRates.add(payoffs.rate(action, from, rows.column()[at])));
            if (rows.entries(from).anyMatch(at -> canExceed(times.law(drawn.lawOf()[at]), deadlines[from]))) {
                int[] ends = IntStream.concat(
                                rows.entries(from).map(at -> rows.column()[at]), IntStream.of(targets[from]))
                        .toArray();
                payoffs.rateWhateverTheEnd(action, from, ends, "this action has a deadline");
                outcomes(drawn, from, deadlines[from], targets[from])
                        .forEach((end, pieces) -> moves.add(end, pieces.probability(), times.numberOf(pieces.law())));
            } else {
                rows.entries(from).forEach(at -> moves.add(rows.column()[at], rows.value()[at], drawn.lawOf()[at]));
            }
            moves.endRow();
        }
        List<Law> laws = Arrays.stream(drawn.lawOf()).mapToObj(times::law).toList();
        return moves.build(new double[0], new Deadlines(rows, laws, deadlines, targets, rewardRates));
    }

    private static boolean canExceed(Law law, double deadline) {
        return Arrays.stream(law.breaks()).anyMatch(time -> time > deadline);
    }

    private Map<Integer, LawPieces> outcomes(TimedMoves drawn, int from, double deadline, int target) {
        Map<Integer, LawPieces> outcomes = new TreeMap<>();
        SparseRows rows = drawn.transitions();
        rows.entries(from).forEach(at -> {
            Law law = times.law(drawn.lawOf()[at]);
            LawPieces inTime =
                    cut.computeIfAbsent(new Cut(drawn.lawOf()[at], deadline), key -> LawPieces.upTo(law, deadline));
            if (inTime.probability() > 0) {
                outcomes.computeIfAbsent(rows.column()[at], end -> new LawPieces())
                        .addAll(rows.value()[at], inTime);
            }
            if (canExceed(law, deadline)) {
                outcomes.computeIfAbsent(target, end -> new LawPieces())
                        .addAtom(deadline, rows.value()[at] * law.survival(deadline));
            }
        });
        return outcomes;
    }
}
