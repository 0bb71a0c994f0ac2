package sojourn.model;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import sojourn.law.Numbers;

/** Works out the rows of a table of probabilities, at the cost of their non-zero cells. */
final class ProbabilityRows {
    private final Table<Quantity> table;
    private final Axes axes;
    private final Problems problems;
    private final EvaluatedRules<Double> rules;
    private final RuleIndex byRow;
    private final Table.Column across;
    private final Axis cells;
    private final double[] row;
    private final IntArrayList touched = new IntArrayList();
    private final BitSet isTouched = new BitSet();
    private final boolean tooLarge;

    ProbabilityRows(Model model, Axes axes, Table<Quantity> table, Evaluator evaluator, Problems problems) {
        this.table = table;
        this.axes = axes;
        this.problems = problems;
        rules = new EvaluatedRules<>(
                model, axes, table, rule -> probability(evaluator.valueOf(rule.value())), problems);
        List<Table.Column> columns = table.columns();
        across = columns.get(columns.size() - 1);
        byRow = rules.index(columns.subList(0, columns.size() - 1), i -> true);
        cells = axes.along(across);
        row = new double[cells.count()];
        double count = rules.soundRules().mapToDouble(this::cellsSetBy).sum();
        tooLarge = count > Limits.CELLS;
        if (tooLarge) {
            problems.invalid(
                    table.key(),
                    "its rules stand for " + Numbers.brief(count) + " cells; the limit is " + Limits.CELLS);
        }
    }

    private static double probability(double value) {
        if (value < -1e-12 || value > 1 + Numbers.SUM_TOLERANCE) {
            throw new IllegalArgumentException(
                    "a probability lies between 0 and 1, but this is " + Numbers.brief(value));
        }
        // Expressions like 1 - 0.9 - 0.1 land a hair below zero.
        return Math.max(0, value);
    }

    private double cellsSetBy(int rule) {
        double count = valueOf(rule) == 0 ? 0 : 1;
        for (Table.Column column : table.columns()) {
            count *= axes.along(column).size(axes.along(column).select(column.of(rules.rule(rule))));
        }
        return count;
    }

    private double valueOf(int rule) {
        Double value = rules.value(rule);
        return value == null ? Double.NaN : value;
    }

    boolean isTooLarge() {
        return tooLarge;
    }

    /** Adds the row of an action and a state to {@code out}, rescaled, and reports it if it does not add up to 1. */
    void addRow(int action, int state, SparseRows.Builder out) {
        for (int rule : byRow.all(action, state, state, 0)) {
            apply(cells.select(across.of(rules.rule(rule))), state, valueOf(rule));
        }
        Arrays.sort(touched.buffer, 0, touched.size());
        double total = 0;
        for (int i = 0; i < touched.size(); i++) {
            total += row[touched.get(i)];
        }
        boolean addsUp = Math.abs(total - 1) <= Numbers.SUM_TOLERANCE;
        if (!addsUp && !Double.isNaN(total)) {
            problems.add(Problem.Kind.ROW_SUM, place(action, state), "adds up to " + Numbers.brief(total));
        }
        for (int i = 0; i < touched.size(); i++) {
            int cell = touched.get(i);
            if (row[cell] > 0) {
                out.add(cell, addsUp ? row[cell] / total : row[cell]);
            }
            row[cell] = 0;
            isTouched.clear(cell);
        }
        touched.elementsCount = 0;
    }

    private void apply(Axis.Selector selector, int state, double value) {
        if (value == 0 && cells.size(selector) > touched.size()) {
            for (int i = 0; i < touched.size(); i++) {
                if (cells.matches(selector, touched.get(i), state)) {
                    row[touched.get(i)] = 0;
                }
            }
            return;
        }
        cells.forEach(selector, state, cell -> {
            row[cell] = value;
            if (!isTouched.get(cell)) {
                isTouched.set(cell);
                touched.add(cell);
            }
        });
    }

    private Problem.Place place(int action, int state) {
        if (table == Table.START) {
            return Problem.Place.of(table.key());
        }
        String actionName =
                table.columns().contains(Table.Column.ACTION) ? axes.actions().name(action) : Rule.ANY;
        String stateName = axes.states().name(state);
        return table == Table.OBSERVATION_PROBABILITIES
                ? Problem.Place.cells(table, actionName, Rule.ANY, stateName)
                : Problem.Place.cells(table, actionName, stateName, Rule.ANY);
    }
}
