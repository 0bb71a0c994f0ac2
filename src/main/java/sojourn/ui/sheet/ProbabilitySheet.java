package sojourn.ui.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sojourn.law.Numbers;
import sojourn.model.Evaluator;
import sojourn.model.Model;
import sojourn.model.Problem;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.edit.ActionChoices;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Cells;
import sojourn.model.edit.Field;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.edit.Probabilities;
import sojourn.model.edit.Recognition;
import sojourn.model.edit.Selectors;
import sojourn.model.resolve.Scope;
import sojourn.ui.grid.Entry;
import sojourn.ui.grid.Range;

/** The matrix of transition or observation probabilities for one action or for all, with the sum of each row. */
public final class ProbabilitySheet extends QuantitySheet {
    private final Table<Quantity> table;
    private final int action;
    private final Cells<Quantity> cells;
    private final Cells<Boolean> forbidden;
    private final Table.Column down;
    private final Table.Column across;
    private final double width;
    private final Predicate<Problem.Place> hasProblem;
    private final BitSet drifting = new BitSet();
    private final Map<Cell, Double> sums = new HashMap<>();

    /**
     * Lays out an action's matrix, or with {@link Cell#ALL} what all actions share.
     *
     * @param hasProblem tells an empty row that is needed from one that is never used
     */
    public ProbabilitySheet(Model model, Table<Quantity> table, int action, Predicate<Problem.Place> hasProblem) {
        super(model, down(table));
        this.table = table;
        this.action = action;
        this.hasProblem = hasProblem;
        cells = Cells.of(model, Field.probability(table));
        forbidden = cells.other(Field.FORBIDDEN);
        if (table == Table.TRANSITIONS && !model.rules(Table.DRIFT).isEmpty()) {
            PossibleMoves moves = new PossibleMoves(model);
            ActionChoices.of(model).members(action).filter(moves::drifts).forEach(drifting::set);
        }
        down = down(table);
        across = Probabilities.across(table);
        width = widthFor(Selectors.space(model, across));
        warmUp();
        if (rows() > 0 && columns() > 0) {
            rowsOfEachAction(0).filter(row -> !isForbidden(row)).forEach(this::sum);
        }
    }

    private static Table.Column down(Table<?> table) {
        return table.columns().get(table.columns().size() - 2);
    }

    public Model normalise(Range range) {
        List<Cell> rows = new ArrayList<>();
        Scope own = new Scope(model(), cells.axes());
        range.rows().forEach(row -> {
            List<Cell> each = rowsOfEachAction(row).toList();
            boolean shared = each.size() == 1
                    || (each.stream().map(this::contents).distinct().count() == 1
                            && each.stream()
                                            .map(one -> Probabilities.sum(cells, one, own))
                                            .distinct()
                                            .count()
                                    == 1);
            rows.addAll(shared ? List.of(row(row)) : each);
        });
        return Probabilities.normalise(cells, rows);
    }

    public Model uniform(Range range) {
        return Probabilities.uniform(cells, rowRules(range, Quantity.ZERO));
    }

    public Model identity(Range range) {
        return Probabilities.identity(cells, rowRules(range, Quantity.ZERO));
    }

    /** Whether a state has an observation of its own, in the table of what is seen after a move. */
    public boolean isRecognised(int state) {
        return Recognition.observationOf(cells, state) >= 0;
    }

    @Override
    public int firstUsed(int row) {
        return contents(row(row)).keySet().stream().min(Integer::compare).orElse(0);
    }

    @Override
    public int columns() {
        return cells.axes().along(across).count();
    }

    @Override
    public String columnName(int column) {
        return cells.axes().along(across).name(column);
    }

    @Override
    public double width(int column) {
        return width;
    }

    @Override
    public String totalName() {
        return "Sum";
    }

    @Override
    public Entry total(int row) {
        List<Entry> totals = rowsOfEachAction(row).map(this::total).distinct().toList();
        // One sum may be an error for only the actions that can lead to the state.
        return totals.stream().map(Entry::text).distinct().count() == 1
                ? totals.stream()
                        .filter(total -> total.tone() == Entry.Tone.ERROR)
                        .findFirst()
                        .orElse(totals.get(0))
                : Entry.of("varies").in(Entry.Tone.PROMPT);
    }

    private Entry total(Cell row) {
        double sum = sum(row);
        if (sum == 0 && table == Table.TRANSITIONS && drifting.get(row.action())) {
            return Entry.of("stays")
                    .in(Entry.Tone.GOOD)
                    .noting("with an empty row, the state stays where the rates have taken it");
        }
        if (isForbidden(row)) {
            return Entry.of("–").in(Entry.Tone.FAINT).noting("the action is forbidden here, so the row is not used");
        }
        if (Math.abs(sum - 1) <= Numbers.SUM_TOLERANCE) {
            return Entry.of("1 ✓").in(Entry.Tone.GOOD);
        }
        Rule<Boolean> names = row.rule(cells.axes(), true);
        if (sum == 0
                && table != Table.TRANSITIONS
                && !hasProblem.test(Problem.Place.cells(table, names.action(), names.from(), names.to()))) {
            return Entry.of("0").in(Entry.Tone.FAINT).noting("this row is not needed as the model stands");
        }
        return Double.isNaN(sum)
                ? Entry.of("?").wrong("a cell of this row has no value")
                : Entry.of(Numbers.brief(sum))
                        .wrong("the row adds up to " + Numbers.brief(sum) + ", and must add up to 1"
                                + (sum == 0 && table == Table.TRANSITIONS ? ", unless the action has rates" : ""));
    }

    private double sum(Cell row) {
        return sums.computeIfAbsent(row, unused -> Probabilities.sum(cells, row, scope()));
    }

    private boolean isForbidden(Cell row) {
        return table == Table.TRANSITIONS && !drifting.get(row.action()) && forbidden.at(row) != null;
    }

    private Map<Integer, Quantity> contents(Cell row) {
        Map<Integer, Quantity> contents = new HashMap<>();
        cells.forEachIn(row, across, (value, index) -> contents.put(index, value));
        return contents;
    }

    private Cell row(int row) {
        return Cell.move(action, Cell.ALL, Cell.ALL).with(down, row);
    }

    private Stream<Cell> rowsOfEachAction(int row) {
        return action >= 0 || !table.columns().contains(Table.Column.ACTION)
                ? Stream.of(row(row))
                : ActionChoices.of(model()).members(action).mapToObj(each -> row(row).with(Table.Column.ACTION, each));
    }

    @Override
    Cells<Quantity> cells(int column) {
        return cells;
    }

    @Override
    Cell cell(int row, int column) {
        return row(row).with(across, column);
    }

    @Override
    Optional<Table.Column> across() {
        return Optional.of(across);
    }

    @Override
    Quantity parse(int column, String text, Evaluator under) {
        return Typed.probability(text, under);
    }

    @Override
    Entry show(int column, Quantity quantity, Evaluator under) {
        return Typed.probabilityEntry(quantity, under);
    }
}
