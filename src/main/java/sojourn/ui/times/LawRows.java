package sojourn.ui.times;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.edit.ActionChoices;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.edit.Selectors;
import sojourn.model.resolve.Axes;
import sojourn.model.resolve.Axis;

/**
 * The cells of a table of laws that need one, in order: possible moves, or arrivals for readings.
 *
 * @param chances each move's probability, or NaN where it has no single one; empty unless the rows are moves
 * @param isCutOff whether there are more than are listed. Every state that is listed has all its moves.
 */
record LawRows(List<Cell> cells, double[] chances, boolean isCutOff) {
    static final int MOST = 200_000;

    /**
     * Which rows are wanted.
     *
     * @param action see {@link ActionChoices}
     * @param states a name or a selector like {@code 2/*}, or else a part of a name; empty for all
     */
    record Filter(int action, String states) {
        static final Filter NONE = new Filter(Cell.ALL, "");

        List<Integer> actionsOf(Model model) {
            ActionChoices choices = ActionChoices.of(model);
            return action == Cell.ALL || !choices.has(action) ? choices.declared() : List.of(action);
        }

        int[] statesOf(Axis axis) {
            IntStream all = IntStream.range(0, axis.count());
            try {
                Axis.Selector selector = axis.select(states.isEmpty() ? Rule.ANY : states);
                return all.filter(state -> axis.matches(selector, state, state)).toArray();
            } catch (IllegalArgumentException notASelector) {
                String part = states.toLowerCase(Locale.ROOT);
                return all.filter(state ->
                                axis.name(state).toLowerCase(Locale.ROOT).contains(part))
                        .toArray();
            }
        }
    }

    /** The settings of an action share a state's rows, unless their moves or their written laws differ there. */
    static LawRows ofMoves(PossibleMoves moves, Laws laws, Filter filter) {
        List<Cell> cells = new ArrayList<>();
        DoubleArrayList chances = new DoubleArrayList();
        ActionChoices choices = ActionChoices.of(laws.cells().model());
        int[] states = filter.statesOf(laws.cells().axes().states());
        for (int choice : filter.actionsOf(laws.cells().model())) {
            int[] actions = choices.members(choice).toArray();
            for (int from : states) {
                if (cells.size() >= MOST) {
                    return new LawRows(cells, chances.toArray(), true);
                }
                List<List<PossibleMoves.Move>> each = Arrays.stream(actions)
                        .mapToObj(action -> moves.timed(action, from))
                        .toList();
                boolean shared = each.size() == 1 || areAlike(each, choice, laws);
                for (int i = 0; i < (shared ? 1 : each.size()); i++) {
                    for (PossibleMoves.Move move : each.get(i)) {
                        cells.add(shared ? move.cell().with(Table.Column.ACTION, choice) : move.cell());
                        chances.add(
                                shared && each.size() > 1
                                        ? sharedChance(each, move.cell().to())
                                        : move.value());
                    }
                }
            }
        }
        return new LawRows(cells, chances.toArray(), false);
    }

    private static boolean areAlike(List<List<PossibleMoves.Move>> each, int choice, Laws laws) {
        return each.stream()
                        .map(row -> row.stream()
                                .map(move -> Arrays.asList(
                                        move.cell().with(Table.Column.ACTION, choice),
                                        laws.cells().at(move.cell())))
                                .toList())
                        .distinct()
                        .count()
                == 1;
    }

    private static double sharedChance(List<List<PossibleMoves.Move>> each, int to) {
        double[] chances = each.stream()
                .flatMap(List::stream)
                .filter(move -> move.cell().to() == to)
                .mapToDouble(PossibleMoves.Move::value)
                .distinct()
                .toArray();
        return chances.length == 1 ? chances[0] : Double.NaN;
    }

    /** A row for each action, for a law that is the same from every state. */
    static LawRows ofActions(Model model) {
        return new LawRows(
                ActionChoices.of(model).toldApartBy(model.rules(Table.SOJOURN_TIMES)).stream()
                        .map(action -> Cell.move(action, Cell.ALL, Cell.ALL))
                        .toList(),
                new double[0],
                false);
    }

    /** A row for each state, for the reading before the first decision. */
    static LawRows ofStates(Laws laws, Filter filter) {
        int[] states = filter.statesOf(laws.cells().axes().states());
        return new LawRows(
                Arrays.stream(states)
                        .limit(MOST)
                        .mapToObj(state -> Cell.move(Cell.ALL, state, Cell.ALL))
                        .toList(),
                new double[0],
                states.length > MOST);
    }

    /** A state has one row for all actions, unless their laws differ there. */
    static LawRows ofArrivals(Laws laws, Filter filter) {
        List<Cell> cells = new ArrayList<>();
        List<Integer> actions = filter.actionsOf(laws.cells().model());
        ActionChoices choices = ActionChoices.of(laws.cells().model());
        for (int to : filter.statesOf(laws.cells().axes().states())) {
            if (cells.size() >= MOST) {
                return new LawRows(cells, new double[0], true);
            }
            Cell every = Cell.move(Cell.ALL, Cell.ALL, to);
            if (filter.action == Cell.ALL && !laws.cells().varies(every)) {
                cells.add(every);
            } else {
                actions.stream()
                        .flatMap(choice -> laws.cells().varies(Cell.move(choice, Cell.ALL, to))
                                ? choices.members(choice).boxed()
                                : Stream.of(choice))
                        .forEach(action -> cells.add(Cell.move(action, Cell.ALL, to)));
            }
        }
        return new LawRows(cells, new double[0], false);
    }

    /**
     * Rules that give some rows new laws. They are as wide as they can be, so that the file stays short, and a move that
     * is added later finds a law waiting.
     */
    List<Rule<LawSpec>> rules(NavigableMap<Integer, LawSpec> changes, Model model, Axes axes) {
        List<Rule<LawSpec>> rules = new ArrayList<>();
        List<Rule<LawSpec>> wide = new ArrayList<>();
        List<Integer> run = new ArrayList<>();
        for (Integer row = changes.isEmpty() ? null : changes.firstKey(); row != null; ) {
            Cell cell = cells.get(row);
            LawSpec law = Objects.requireNonNull(changes.get(row));
            int end = endOfState(row);
            boolean whole = cell.from() != Cell.ALL
                    && (row == 0 || endOfState(row - 1) == row)
                    && IntStream.range(row, end).allMatch(other -> law.equals(changes.get(other)));
            if (!run.isEmpty() && !(whole && continues(run.get(run.size() - 1), row, changes))) {
                wide.addAll(covering(run, changes, model));
                run.clear();
            }
            if (whole) {
                run.add(row);
            } else {
                rules.add(cell.rule(axes, law));
            }
            row = changes.ceilingKey(whole ? end : row + 1);
        }
        wide.addAll(covering(run, changes, model));
        wide.addAll(rules);
        return wide;
    }

    private int endOfState(int row) {
        Cell cell = cells.get(row);
        int end = row + 1;
        while (cell.from() != Cell.ALL
                && end < cells.size()
                && cells.get(end).from() == cell.from()
                && cells.get(end).action() == cell.action()) {
            end++;
        }
        return end;
    }

    private boolean continues(int before, int row, Map<Integer, LawSpec> changes) {
        return cells.get(row).action() == cells.get(before).action()
                && cells.get(row).from() == cells.get(before).from() + 1
                && Objects.equals(changes.get(row), changes.get(before));
    }

    private List<Rule<LawSpec>> covering(List<Integer> run, Map<Integer, LawSpec> changes, Model model) {
        if (run.isEmpty()) {
            return List.of();
        }
        Cell first = cells.get(run.get(0));
        LawSpec law = Objects.requireNonNull(changes.get(run.get(0)));
        return Selectors.covering(model.states(), first.from(), first.from() + run.size() - 1).stream()
                .map(from -> Rule.move(ActionChoices.of(model).name(first.action()), from, Rule.ANY, law))
                .toList();
    }
}
