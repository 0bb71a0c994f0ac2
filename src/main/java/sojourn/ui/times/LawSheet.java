package sojourn.ui.times;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import sojourn.law.Family;
import sojourn.law.Law;
import sojourn.law.Numbers;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Problem;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.edit.ActionChoices;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Cells;
import sojourn.model.edit.Field;
import sojourn.model.edit.LawText;
import sojourn.model.edit.Laws;
import sojourn.model.edit.ParameterEdits;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.resolve.Axes;
import sojourn.model.resolve.Axis;
import sojourn.ui.grid.Entry;
import sojourn.ui.grid.Input;
import sojourn.ui.grid.Range;
import sojourn.ui.grid.Refusal;
import sojourn.ui.grid.Sheet;

/** A row for each possible move, or each arrival: its law as text, and its mean and spread, which can be typed too. */
final class LawSheet implements Sheet {
    static final int LAW = 0;
    static final int MEAN = 1;
    static final int DEVIATION = 2;

    private static final List<String> COLUMNS = List.of("Law", "Mean", "Std dev");

    private static final LawSpec ANY_LAW = LawSpec.of(Family.FIXED, 1);

    private final Laws laws;
    private final LawRows rows;
    private final @Nullable LawSpec[] specs;
    private final BitSet faulty = new BitSet();

    /** The rows that stand for several moves with different laws. */
    private final BitSet mixed = new BitSet();

    LawSheet(Laws laws, LawRows rows, PossibleMoves moves) {
        this.laws = laws;
        this.rows = rows;
        specs = new LawSpec[rows()];
        Map<Integer, BitSet> arrivals = new HashMap<>();
        Cells<Quantity> start = laws.cells().other(Field.probability(Table.START));
        for (int row = 0; row < specs.length; row++) {
            Cell cell = cell(row);
            mixed.set(
                    row,
                    laws.areTimes() && cell.to() == Cell.ALL && laws.cells().varies(cell));
            specs[row] = mixed.get(row) ? null : laws.cells().at(cell);
            if (specs[row] != null) {
                faulty.set(row, outcomes(row).stream().anyMatch(outcome -> outcome.law() == null));
            } else if (laws.areTimes()) {
                faulty.set(row, !mixed.get(row) && (isWholeAction(cell) || !(rows.chances()[row] <= 0)));
            } else if (laws.table() == Table.READINGS) {
                faulty.set(
                        row,
                        arrivals.computeIfAbsent(cell.action(), moves::arrivals).get(cell.to()));
            } else {
                faulty.set(
                        row,
                        !model().rules(Table.INITIAL_READINGS).isEmpty()
                                && (model().rules(Table.START).isEmpty() || !Quantity.ZERO.equals(start.at(cell))));
            }
        }
    }

    private boolean isWholeAction(Cell cell) {
        return laws.areTimes() && cell.from() == Cell.ALL;
    }

    Laws laws() {
        return laws;
    }

    LawRows listed() {
        return rows;
    }

    Cell cell(int row) {
        return rows.cells().get(row);
    }

    @Nullable
    LawSpec spec(int row) {
        return specs[row];
    }

    /** The table as it judges the laws of one row. */
    Laws lawsOf(int row) {
        return laws.on(List.of(cell(row)));
    }

    /** What a row's law comes to, for each of the settings that the row stands for. */
    private List<Laws.Outcome> outcomes(int row) {
        return lawsOf(row).outcomes(specs[row]);
    }

    /** The rows that need a law and have none, or a bad one. */
    IntStream faults() {
        return faulty.stream();
    }

    /** The first row that a problem is about. */
    OptionalInt rowOf(Problem.Place place) {
        Axes axes = laws.cells().axes();
        return IntStream.range(0, rows())
                .filter(row -> place.rule() >= 0
                        ? laws.cells().ruleAt(cell(row)) == place.rule()
                        : ActionChoices.of(model())
                                        .members(cell(row).action())
                                        .anyMatch(action -> fits(place.action(), axes.actions(), action)
                                                || place.action()
                                                        .equals(axes.actionList()
                                                                .declared()
                                                                .get(axes.actionList()
                                                                        .declaredOf(action))))
                                && fits(place.from(), axes.states(), cell(row).from())
                                && fits(place.to(), axes.states(), cell(row).to()))
                .findFirst();
    }

    private static boolean fits(String name, Axis axis, int index) {
        return index == Cell.ALL || name.equals(Rule.ANY) || name.equals(axis.name(index));
    }

    @Override
    public Model model() {
        return laws.cells().model();
    }

    @Override
    public int rows() {
        return rows.cells().size();
    }

    @Override
    public int columns() {
        return COLUMNS.size();
    }

    @Override
    public String corner() {
        return laws.areTimes()
                ? (rows() > 0 && isWholeAction(cell(0)) ? "Action" : "Move")
                : laws.table() == Table.READINGS ? "On arriving in" : "On starting in";
    }

    @Override
    public int stateOf(int row) {
        return laws.stateOf(cell(row));
    }

    @Override
    public String rowName(int row) {
        return laws.name(cell(row));
    }

    @Override
    public String columnName(int column) {
        return COLUMNS.get(column);
    }

    @Override
    public double width(int column) {
        return column == LAW ? 19.5 : 4.8;
    }

    @Override
    public String totalName() {
        return rows.chances().length > 0 ? "Prob." : "";
    }

    @Override
    public Entry total(int row) {
        double chance = rows.chances().length > 0 ? rows.chances()[row] : Double.NaN;
        return Double.isNaN(chance)
                ? Entry.of("")
                : Entry.of(Numbers.rounded(chance, 3), chance, 0).in(Entry.Tone.FAINT);
    }

    @Override
    public Entry entry(int row, int column) {
        LawSpec spec = specs[row];
        List<Laws.Outcome> outcomes = outcomes(row);
        if (column != LAW) {
            DoubleSummaryStatistics values =
                    LawRules.moments(outcomes, column == MEAN ? Law::mean : LawRules::deviation);
            double value = values.getMin();
            return !Double.isFinite(value)
                    ? Entry.of("")
                    : value < values.getMax()
                            ? Entry.of(LawRules.range(values)).in(Entry.Tone.PROMPT)
                            : Entry.of(Numbers.rounded(value, 4), value, 0)
                                    .in(value == 0 ? Entry.Tone.FAINT : Entry.Tone.PLAIN);
        }
        if (mixed.get(row)) {
            return Entry.of("varies")
                    .in(Entry.Tone.PROMPT)
                    .noting("its moves do not all have one law; typing gives them one");
        }
        if (spec == null) {
            return faulty.get(row)
                    ? Entry.of("").wrong("no law yet: type a number, or choose a law in the form")
                    : Entry.of(laws.table() == Table.READINGS ? "needed once a move leads here" : "none needed")
                            .in(Entry.Tone.PROMPT);
        }
        Entry entry = Entry.of(LawText.of(spec));
        return outcomes.stream()
                .filter(outcome -> outcome.law() == null)
                .findFirst()
                .map(outcome -> entry.wrong(outcome.fault()))
                .orElse(entry);
    }

    @Override
    public String preview(int row, int column, String text) {
        try {
            return column != LAW || Quantity.typed(text).expression() == null
                    ? ""
                    : StringUtils.capitalize(LawRules.inWords(lawsOf(row).outcomes(LawText.parse(text))));
        } catch (IllegalArgumentException stillBeingTyped) {
            return "";
        }
    }

    @Override
    public boolean offersParameter(int row, int column) {
        return !faulty.get(row)
                && specs[row] instanceof LawSpec.Named named
                && !named.parameters().values().stream().allMatch(ParameterEdits::usesParameters);
    }

    /** Each of the law's plain numbers becomes a parameter, in every row that has the law from the same rule. */
    @Override
    public Model withParameter(int row, int column) {
        LawSpec.Named law = (LawSpec.Named) Objects.requireNonNull(specs[row]);
        Rule<?> rule = laws.cells().writtenAt(cell(row));
        Model named = model();
        Map<String, Quantity> parameters = new HashMap<>(law.parameters());
        for (String name : law.family().parameters()) {
            Quantity value = parameters.get(name);
            if (value != null && !ParameterEdits.usesParameters(value)) {
                String what = law.family() != Family.FIXED ? name : laws.areTimes() ? "time" : "reading";
                named = ParameterEdits.add(named, ParameterEdits.words(what, rule), value);
                parameters.put(name, ParameterEdits.newest(named));
            }
        }
        return Cells.of(named, laws.cells().field()).rewrite(cell(row), new LawSpec.Named(law.family(), parameters));
    }

    @Override
    public boolean isValue(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    /** Where a row is given both a law and its moments, as when whole rows are pasted, the law decides. */
    @Override
    public Model write(List<Input> inputs) {
        Map<Integer, List<Input>> byRow =
                inputs.stream().collect(Collectors.groupingBy(Input::row, TreeMap::new, Collectors.toList()));
        NavigableMap<Integer, LawSpec> changes = new TreeMap<>();
        NavigableMap<Integer, LawSpec> cleared = new TreeMap<>();
        byRow.forEach((row, given) -> {
            Optional<Input> law =
                    given.stream().filter(input -> input.column() == LAW).findFirst();
            if (law.isPresent() && !law.get().text().isBlank()) {
                changes.put(row, law.get().read(text -> lawsOf(row).requireSound(LawText.parse(text))));
            } else if (given.stream().anyMatch(input -> !input.text().isBlank())) {
                changes.put(row, withMoments(row, given));
            } else if (law.isPresent() && !(mixed.get(row) && inputs.size() > 1)) {
                cleared.put(row, ANY_LAW);
            }
        });
        Model model = laws.cells().put(rows.rules(changes, model(), laws.cells().axes()));
        // Cleared move by move, a wildcard would fall into a rule for every pair of states that is no move.
        return cleared.isEmpty()
                ? model
                : Cells.of(model, laws.cells().field())
                        .clearAll(rows.rules(cleared, model, laws.cells().axes()));
    }

    private LawSpec withMoments(int row, List<Input> given) {
        Map<Integer, Input> typed = given.stream()
                .filter(input -> !input.text().isBlank()
                        && !input.text().equals(entry(row, input.column()).text()))
                .collect(Collectors.toMap(Input::column, input -> input));
        LawSpec old = specs[row];
        if (typed.isEmpty() && old != null) {
            return old;
        }
        Function<Integer, @Nullable Quantity> quantity = column ->
                typed.containsKey(column) ? Quantity.typed(typed.get(column).text()) : null;
        try {
            return lawsOf(row).withMoments(old, quantity.apply(MEAN), quantity.apply(DEVIATION));
        } catch (IllegalArgumentException e) {
            throw new Refusal(row, typed.containsKey(DEVIATION) ? DEVIATION : MEAN, String.valueOf(e.getMessage()));
        }
    }

    /**
     * A later version of this sheet's model, with the laws of some rows changed.
     *
     * @throws IllegalArgumentException naming the first row whose new law is unsound
     */
    Model change(Model current, Range range, LawDraft.Change change) {
        Laws now = laws.in(current);
        NavigableMap<Integer, LawSpec> changes = new TreeMap<>();
        Map<@Nullable LawSpec, LawSpec> known = new HashMap<>();
        range.rows().forEach(row -> {
            try {
                changes.put(row, known.computeIfAbsent(now.cells().at(cell(row)), change::apply));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(rowName(row) + ": " + e.getMessage(), e);
            }
        });
        return now.cells().put(rows.rules(changes, current, now.cells().axes()));
    }
}
