package sojourn.ui.sheet;

import java.util.List;
import java.util.Optional;
import sojourn.law.Numbers;
import sojourn.model.Evaluator;
import sojourn.model.Jump;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.TimeUnits;
import sojourn.model.edit.ActionChoices;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Cells;
import sojourn.model.edit.Field;
import sojourn.model.edit.MeanTimes;
import sojourn.model.edit.ParameterEdits;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.edit.Selectors;
import sojourn.ui.grid.Entry;
import sojourn.ui.grid.Input;
import sojourn.ui.grid.Range;
import sojourn.ui.grid.Refusal;
import sojourn.ui.grid.Sheet;

/** The jumps that the state makes while an action lasts, from the row's state to the column's. */
public final class DriftSheet extends QuantitySheet {
    /** What the cells hold. */
    public enum Shown {
        RATES,
        MEAN_TIMES,
        PAID
    }

    private static final String ENDING_COLOUR = "#e5484d";
    private static final Entry DIAGONAL = Entry.of("–").in(Entry.Tone.PROMPT).noting("a state does not jump to itself");

    private final int action;
    private final Shown shown;
    private final Cells<Quantity> cells;
    private final Cells<Boolean> interrupts;
    private final PossibleMoves moves;
    private final double width;
    private final double scale;

    /** @param action see {@link ActionChoices} */
    public DriftSheet(Model model, int action, Shown shown) {
        super(model, Table.Column.FROM);
        this.action = action;
        this.shown = shown;
        Field<Jump, Quantity> field = shown == Shown.PAID ? Field.ON_JUMP : Field.JUMP_RATE;
        cells = Cells.of(model, field);
        interrupts = cells.other(Field.INTERRUPTS);
        moves = new PossibleMoves(model);
        width = Math.max(6.5, widthFor(model.states()));
        scale = scaleOf(
                model.rules(Table.DRIFT).stream().map(rule -> field.read().apply(rule.value())));
        warmUp();
    }

    public int action() {
        return action;
    }

    public PossibleMoves moves() {
        return moves;
    }

    /** Whether a jump ends the action, or each of the actions, at once. */
    public boolean interrupts(int row, int column) {
        return row != column && !interrupts.varies(cell(row, column)) && moves.interrupts(cell(row, column));
    }

    /** The model in which the jumps of a range end the action, or do not. */
    public Model interrupting(Range range, boolean ends) {
        List<String> columns = Selectors.covering(model().states(), range.left(), range.right());
        List<Rule<Quantity>> rows = rowRules(range, Quantity.ZERO);
        Sheet.requireFew(new Range(1, 1, rows.size(), columns.size()));
        return interrupts.put(rows.stream()
                .flatMap(row -> columns.stream().map(to -> Selectors.with(row.withValue(ends), Table.Column.TO, to)))
                .toList());
    }

    @Override
    public int columns() {
        return rows();
    }

    @Override
    public String columnName(int column) {
        return rowName(column);
    }

    @Override
    public double width(int column) {
        return width;
    }

    @Override
    public int firstUsed(int row) {
        return moves.jumps(ActionChoices.of(model()).first(action), row).stream()
                .mapToInt(jump -> jump.cell().to())
                .findFirst()
                .orElse(0);
    }

    @Override
    public Entry entry(int row, int column) {
        if (row == column) {
            return DIAGONAL;
        }
        Entry entry = super.entry(row, column);
        if (!interrupts(row, column) || entry.tone() == Entry.Tone.ERROR) {
            return entry;
        }
        return entry.withSwatch(ENDING_COLOUR)
                .noting((entry.note().isEmpty() ? "" : entry.note() + "; ") + "ends the action");
    }

    @Override
    public String totalName() {
        return "Mean stay";
    }

    @Override
    public Entry total(int row) {
        double[] leaving = ActionChoices.of(model())
                .members(action)
                .mapToDouble(each -> moves.jumps(each, row).stream()
                        .mapToDouble(PossibleMoves.Move::value)
                        .sum())
                .distinct()
                .toArray();
        if (leaving.length != 1 || !(leaving[0] > 0)) {
            return Entry.of(leaving.length > 1 ? "varies" : "–").in(Entry.Tone.PROMPT);
        }
        return Entry.of(TimeUnits.amount(Numbers.rounded(1 / leaving[0], 4), model().timeUnit()));
    }

    /** A pasted generator matrix has minus the row's sum on its diagonal, which says nothing new. */
    @Override
    public Model write(List<Input> inputs) {
        Input first = inputs.isEmpty() ? null : inputs.get(0);
        if (first != null
                && inputs.size() == 1
                && first.row() == first.column()
                && !first.text().isEmpty()) {
            throw new Refusal(first.row(), first.column(), DIAGONAL.note());
        }
        return super.write(
                inputs.stream().filter(input -> input.row() != input.column()).toList());
    }

    @Override
    public Model withParameter(int row, int column) {
        if (shown != Shown.MEAN_TIMES) {
            return super.withParameter(row, column);
        }
        Model named = ParameterEdits.add(
                model(),
                ParameterEdits.words("time", cells.writtenAt(cell(row, column))),
                Quantity.typed(entry(row, column).text()));
        return Cells.of(named, Field.JUMP_RATE)
                .rewrite(cell(row, column), MeanTimes.inverse(ParameterEdits.newest(named)));
    }

    @Override
    Cells<Quantity> cells(int column) {
        return cells;
    }

    @Override
    Cell cell(int row, int column) {
        return Cell.move(action, row, column);
    }

    @Override
    Optional<Table.Column> across() {
        return Optional.of(Table.Column.TO);
    }

    @Override
    Quantity parse(int column, String text, Evaluator under) {
        return switch (shown) {
            case RATES -> Typed.amount("a rate", text, under);
            case MEAN_TIMES -> Typed.rateOfMeanTime(text, under);
            case PAID -> Typed.quantity(text, under);
        };
    }

    @Override
    Entry show(int column, Quantity quantity, Evaluator under) {
        if (shown == Shown.PAID) {
            return Typed.entry(quantity, under, model().objective().signed(1) * scale);
        }
        Entry entry = Typed.amountEntry("a rate", quantity, under, scale);
        double rate = entry.number();
        if (!(rate > 0)) {
            return shown == Shown.MEAN_TIMES && quantity.equals(Quantity.ZERO)
                    ? Entry.of("never").in(Entry.Tone.PROMPT)
                    : entry;
        }
        String unit = model().timeUnit();
        String words = "a rate of " + Numbers.brief(rate) + " " + TimeUnits.per(unit) + " is a mean time of "
                + TimeUnits.amount(Numbers.rounded(1 / rate, 4), unit);
        return (shown == Shown.RATES
                        ? entry
                        : Entry.of(MeanTimes.ofRate(quantity).text(), 1 / rate, entry.shade()))
                .noting(words);
    }
}
