package sojourn.figure.diagram;

import java.util.ArrayList;
import java.util.List;
import sojourn.figure.Pen;
import sojourn.figure.Style;
import sojourn.figure.laws.LawWords;
import sojourn.law.Law;
import sojourn.law.Numbers;
import sojourn.model.Model;
import sojourn.model.StateSpace;
import sojourn.model.Table;
import sojourn.model.TimeUnits;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.edit.PossibleMoves.Move;

/** One action's states and moves, put into words and laid out. */
public record ActionGraph(
        Model model, int action, Neighbourhood part, List<State> states, List<Arrow> arrows, GraphLayout layout) {
    static final double LINE = 13;
    static final String BETWEEN = " · ";

    private static final GraphLayout.Size USUAL_ROOM = new GraphLayout.Size(760, 460);
    private static final double WIDEST_NAME = 110;
    private static final int MOST_LINES = 3;

    /** A graph that would have to shrink by more than this is broken into rows. */
    private static final double MOST_SHRINKING = 1.3;

    /**
     * A box.
     *
     * @param lines its name, broken to fit
     * @param note that the action is forbidden here, its planned length under drift, or how many of its moves are not drawn; often empty
     * @param fault why its moves are wrong; empty if they are not
     */
    public record State(int index, List<String> lines, String note, String fault) {}

    /**
     * A move with the two halves of its label.
     *
     * @param sound whether all that its label says has a value
     * @param endsAction whether it is a jump that ends the action, or a deadline
     */
    public record Arrow(
            Move move, String chance, String time, Laws.Outcome outcome, boolean sound, boolean endsAction) {
        private GraphLayout.Size labelSize(boolean stacked) {
            return stacked
                    ? new GraphLayout.Size(
                            Math.max(Pen.width(Style.SMALL, chance), Pen.width(Style.SMALL, time)) + 8, 2 * LINE - 2)
                    : new GraphLayout.Size(Pen.width(Style.SMALL, chance + BETWEEN + time) + 8, LINE + 1);
        }
    }

    /** The whole graph if that can be read, and otherwise the part around {@code centre}. */
    public static ActionGraph of(PossibleMoves moves, Laws laws, int action, int centre) {
        Model model = laws.cells().model();
        Neighbourhood part = Neighbourhood.of(moves, model.states().count(), action, centre);
        List<State> states = part.states().stream()
                .map(state -> state(moves, laws, part, action, state))
                .toList();
        List<Arrow> arrows =
                part.moves().stream().map(move -> arrow(moves, laws, move)).toList();
        List<GraphLayout.Size> sizes = states.stream().map(ActionGraph::size).toList();
        List<Integer> columns = columns(model.states(), part);
        GraphLayout layout = GraphLayout.of(sizes, links(part, arrows, false), columns);
        if (layout.width() > USUAL_ROOM.width()) {
            layout = roomier(layout, GraphLayout.of(sizes, links(part, arrows, true), columns));
        }
        if (layout.width() > MOST_SHRINKING * USUAL_ROOM.width() && columns.isEmpty()) {
            layout = roomier(
                    layout,
                    GraphLayout.wrapped(sizes, links(part, arrows, true), USUAL_ROOM)
                            .orElse(layout));
        }
        return new ActionGraph(model, action, part, states, arrows, layout);
    }

    /** @param stacked whether labels take two lines, which makes the graph narrower and taller */
    private static List<GraphLayout.Link> links(Neighbourhood part, List<Arrow> arrows, boolean stacked) {
        return arrows.stream()
                .map(arrow -> new GraphLayout.Link(
                        part.states().indexOf(arrow.move.cell().from()),
                        part.states().indexOf(arrow.move.cell().to()),
                        arrow.labelSize(stacked)))
                .toList();
    }

    private static GraphLayout roomier(GraphLayout one, GraphLayout other) {
        return crowding(other) < crowding(one) ? other : one;
    }

    private static double crowding(GraphLayout layout) {
        return Math.max(layout.width() / USUAL_ROOM.width(), layout.height() / USUAL_ROOM.height());
    }

    /** The states of a whole graph stand in a column for each value of their first variable. */
    private static List<Integer> columns(StateSpace space, Neighbourhood part) {
        return part.isWhole()
                        && space.variables().size() > 1
                        && space.variables().get(0).values().size() > 2
                ? part.states().stream().map(state -> space.valuesOf(state)[0]).toList()
                : List.of();
    }

    private static State state(PossibleMoves moves, Laws laws, Neighbourhood part, int action, int state) {
        Model model = laws.cells().model();
        List<String> lines = broken(model.states().name(state));
        List<Move> out = moves.out(action, state).toList();
        long undrawn = out.size()
                - part.moves().stream()
                        .filter(move -> move.cell().from() == state)
                        .count();
        double total = out.stream()
                .filter(move -> move.kind() == PossibleMoves.Kind.TRANSITION)
                .mapToDouble(Move::value)
                .sum();
        boolean isForbidden = moves.isForbidden(action, state);
        boolean mayBeEmpty = isForbidden || moves.drifts(action);
        if (Math.abs(total - 1) > Numbers.SUM_TOLERANCE && !(total == 0 && mayBeEmpty)) {
            String fault = "adds up to " + Numbers.brief(total);
            return new State(state, lines, fault, fault);
        }
        if (isForbidden || undrawn > 0 || !moves.drifts(action)) {
            return new State(state, lines, isForbidden ? "forbidden" : undrawn > 0 ? "+" + undrawn + " more" : "", "");
        }
        Law length = laws.at(Cell.move(action, state, Cell.ALL)).law();
        return new State(
                state, lines, length == null ? "no law" : "for " + withUnit(LawWords.moments(length), model), "");
    }

    private static String withUnit(String time, Model model) {
        return TimeUnits.amount(time, model.timeUnit().length() > 8 ? "" : model.timeUnit());
    }

    private static List<String> broken(String name) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String piece : name.split("(?<=[/ _-])", -1)) {
            if (!line.isEmpty()
                    && lines.size() < MOST_LINES - 1
                    && Pen.width(Style.LABEL, line + piece) > WIDEST_NAME) {
                lines.add(line);
                line = "";
            }
            line += piece;
        }
        lines.add(line);
        return lines;
    }

    private static GraphLayout.Size size(State state) {
        double name = state.lines.stream()
                .mapToDouble(line -> Pen.width(Style.LABEL, line))
                .max()
                .orElse(0);
        return new GraphLayout.Size(
                Math.max(28, Math.max(Math.min(name, 1.5 * WIDEST_NAME), Pen.width(Style.SMALL, state.note))) + 14,
                LINE * (state.lines.size() + (state.note.isEmpty() ? 0 : 1)) + 15);
    }

    private static Arrow arrow(PossibleMoves moves, Laws laws, Move move) {
        Model model = laws.cells().model();
        boolean drifts = moves.drifts(move.cell().action());
        Laws.Outcome outcome = laws.at(drifts ? move.cell().with(Table.Column.TO, Cell.ALL) : move.cell());
        Law law = outcome.law();
        boolean known = !Double.isNaN(move.value());
        return switch (move.kind()) {
            case TRANSITION ->
                new Arrow(
                        move,
                        known ? Numbers.rounded(100 * move.value(), 3) + "%" : "?",
                        drifts ? "at the end" : law == null ? "no law" : withUnit(LawWords.moments(law), model),
                        outcome,
                        known && (drifts || law != null),
                        false);
            case JUMP ->
                new Arrow(
                        move,
                        known ? "rate " + Numbers.rounded(move.value(), 3) : "rate ?",
                        moves.interrupts(move.cell())
                                ? "ends the action"
                                : known ? "mean " + withUnit(Numbers.rounded(1 / move.value(), 3), model) : "?",
                        outcome,
                        known,
                        moves.interrupts(move.cell()));
            case DEADLINE ->
                new Arrow(
                        move,
                        "deadline",
                        known ? withUnit(Numbers.rounded(move.value(), 4), model) : "?",
                        outcome,
                        known,
                        true);
        };
    }

    public String title() {
        return model.actions().get(action)
                + (part.isWhole() ? "" : ", around state " + model.states().name(part.centre()));
    }

    /** Like "0/low → 1/low", or "good → worn (rate)". */
    public String name(PossibleMoves.Link move) {
        return model.states().name(move.cell().from()) + " → "
                + model.states().name(move.cell().to())
                + switch (move.kind()) {
                    case TRANSITION -> "";
                    case JUMP -> " (rate)";
                    case DEADLINE -> " (deadline)";
                };
    }
}
