package sojourn.ui.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import sojourn.law.Family;
import sojourn.model.Evaluator;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.edit.ActionChoices;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Cells;
import sojourn.model.edit.Evaluators;
import sojourn.model.edit.Field;
import sojourn.model.edit.ParameterEdits;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.edit.Selectors;
import sojourn.model.resolve.Axes;
import sojourn.model.resolve.Axis;
import sojourn.model.resolve.Scope;
import sojourn.ui.grid.Entry;
import sojourn.ui.grid.Input;
import sojourn.ui.grid.Range;

/** For each state that an action is taken in: when it is given up, and the state in which it then ends. */
public final class DeadlineSheet extends StateSheet {
    private static final int AFTER = 0;
    private static final int MOST_SEARCHED = 2000;
    private static final String TIME = "a deadline";

    private final int action;
    private final Cells<Quantity> after;
    private final Cells<String> ends;
    private final Cells<LawSpec> laws;
    private final PossibleMoves moves;
    private final Scope scope;
    private final int firstForgetful;

    /** @param action see {@link ActionChoices} */
    public DeadlineSheet(Model model, int action) {
        super(model);
        this.action = action;
        after = Cells.of(model, Field.AFTER);
        ends = after.other(Field.ENDS_IN);
        laws = after.other(Field.law(Table.SOJOURN_TIMES));
        moves = new PossibleMoves(model);
        scope = new Scope(model, after.axes());
        firstForgetful = IntStream.range(0, Math.min(rows(), MOST_SEARCHED))
                .filter(this::forgets)
                .findFirst()
                .orElse(-1);
    }

    /** Says that the time waited is forgotten, if that matters anywhere; otherwise empty. */
    public String remark() {
        return firstForgetful < 0
                ? ""
                : "In " + rowName(firstForgetful)
                        + ", giving up leaves the state as it was. The next decision draws its time afresh, so the time"
                        + " already waited is forgotten, and only an exponential law is unchanged by that. If waiting should age"
                        + " something, let the deadline end in another state.";
    }

    private boolean forgets(int state) {
        return ActionChoices.of(model())
                .members(action)
                .anyMatch(each -> moves.deadline(each, state)
                                .filter(deadline -> deadline.cell().to() == state)
                                .isPresent()
                        && moves.from(each, state).stream()
                                .filter(PossibleMoves.Move::isPossible)
                                .map(move -> laws.at(move.cell()))
                                .anyMatch(law -> law != null && !law.type().equals(Family.EXPONENTIAL.key())));
    }

    @Override
    public int rows() {
        return model().actions().isEmpty() ? 0 : model().states().count();
    }

    @Override
    public int columns() {
        return 2;
    }

    @Override
    public String corner() {
        return "state left";
    }

    @Override
    public String columnName(int column) {
        return column == AFTER ? "Give up after" : "Then in state";
    }

    @Override
    public double width(int column) {
        return 11;
    }

    @Override
    public Entry entry(int row, int column) {
        Cell cell = cell(row);
        if ((column == AFTER ? after : ends).varies(cell)) {
            return QuantitySheet.VARIES;
        }
        Quantity time = after.at(cell);
        if (column == AFTER) {
            return time == null
                    ? Entry.of("no deadline").in(Entry.Tone.PROMPT)
                    : Typed.merged(Evaluators.of(scope, Table.DEADLINES, cell)
                            .each(evaluator -> Typed.amountEntry(TIME, time, evaluator, 0)));
        }
        String end = Objects.requireNonNull(ends.at(cell));
        Axis states = after.axes().states();
        String reached = states.name(states.first(states.select(end), row));
        Entry entry =
                end.equals(Rule.SAME) ? Entry.of(time == null ? "" : "the same").in(Entry.Tone.PROMPT) : Entry.of(end);
        return entry.noting(
                forgets(row)
                        ? "the time already waited is forgotten"
                        : end.equals(reached) || time == null ? "" : "that is " + reached);
    }

    @Override
    public boolean isValue(String text) {
        return Typed.isQuantity(text, new Evaluator(model().parameters()));
    }

    @Override
    public Model write(List<Input> inputs) {
        return write(inputs, input -> List.of(rowName(input.row())));
    }

    /** Fills by wildcards, so that it costs little however large the range is. */
    @Override
    public Model fill(Range range, String text) {
        return write(
                range.columns()
                        .mapToObj(column -> new Input(range.top(), column, text))
                        .toList(),
                input -> Selectors.covering(model().states(), range.top(), range.bottom()));
    }

    private Model write(List<Input> inputs, Function<Input, List<String>> statesOf) {
        Scope own = new Scope(model(), after.axes());
        String name = ActionChoices.of(model()).name(action);
        List<Rule<Quantity>> times = new ArrayList<>();
        List<Rule<String>> states = new ArrayList<>();
        List<Rule<Boolean>> cleared = new ArrayList<>();
        for (Input input : inputs) {
            for (String from : statesOf.apply(input)) {
                Rule<Boolean> row = Rule.move(name, from, Rule.ANY, true);
                if (input.column() != AFTER) {
                    states.add(row.withValue(input.read(text -> end(text, after.axes()))));
                } else if (input.text().isEmpty()) {
                    cleared.add(row);
                } else {
                    times.add(row.withValue(input.read(text -> Evaluators.of(own, Table.DEADLINES, row)
                            .any(evaluator -> Typed.amount(TIME, text, evaluator)))));
                }
            }
        }
        Model timed = Cells.of(after.clearAll(cleared), Field.AFTER).put(times);
        return Cells.of(timed, Field.ENDS_IN).put(states);
    }

    private static String end(String text, Axes axes) {
        String end = text.isEmpty() ? Rule.SAME : text;
        axes.faultOfEnd(end).ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        return end;
    }

    @Override
    public boolean offersParameter(int row, int column) {
        return column == AFTER && Typed.isPlain(entry(row, column).text());
    }

    @Override
    public Model withParameter(int row, int column) {
        return ParameterEdits.extract(after, cell(row), "deadline");
    }

    private Cell cell(int row) {
        return Cell.move(action, row, Cell.ALL);
    }
}
