package sojourn.model.edit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.model.BadInputException;
import sojourn.model.Evaluator;
import sojourn.model.Limits;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Table;

/** The moves that a model's transitions allow, worked out row by row. The model may be unfinished. Any thread may ask. */
public final class Moves {
    /**
     * One arrow from a state to a state.
     *
     * @param probability NaN where what was typed has no value
     */
    public record Move(Cell cell, Quantity typed, double probability) {
        /** False only for an expression that comes to 0 under the present parameters. */
        public boolean isPossible() {
            return !(probability <= 0);
        }
    }

    private final Model model;
    private final Cells<Quantity> transitions;
    private final Cells<Boolean> forbidden;
    private final Evaluator evaluator;

    /** @throws BadInputException if the model has too many states to go through */
    public Moves(Model model) {
        if (model.states().count() > Limits.STATES) {
            throw new BadInputException("The model has more than " + Limits.STATES + " states.");
        }
        this.model = model;
        transitions = Cells.of(model, Field.probability(Table.TRANSITIONS));
        forbidden = Cells.of(model, Field.FORBIDDEN);
        evaluator = new Evaluator(model.parameters());
    }

    /** Whether another version of the model is sure to have the same moves. This takes no time. */
    @SuppressWarnings("ReferenceEquality") // Versions share the parts that an edit leaves alone.
    public boolean holdFor(Model other) {
        return other.states() == model.states()
                && other.actions().equals(model.actions())
                && other.parameters().equals(model.parameters())
                && other.rules(Table.TRANSITIONS) == model.rules(Table.TRANSITIONS)
                && other.rules(Table.FORBIDDEN) == model.rules(Table.FORBIDDEN);
    }

    public boolean isForbidden(int action, int from) {
        return forbidden.ruleAt(Cell.move(action, from, Cell.ALL)) >= 0;
    }

    /** The moves out of a state, in the order of the states that they lead to. */
    public List<Move> from(int action, int from) {
        List<Move> moves = new ArrayList<>();
        if (!isForbidden(action, from)) {
            transitions.forEachIn(
                    Cell.move(action, from, Cell.ALL),
                    Table.Column.TO,
                    (typed, to) -> moves.add(move(Cell.move(action, from, to), typed)));
        }
        moves.sort(Comparator.comparingInt(move -> move.cell().to()));
        return moves;
    }

    /** The moves into a state, found as they are asked for. */
    public Stream<Move> into(int action, int to) {
        return IntStream.range(0, model.states().count())
                .mapToObj(from -> Cell.move(action, from, to))
                .map(this::at)
                .filter(move ->
                        move.isPossible() && !isForbidden(action, move.cell().from()));
    }

    /** The states that an action can lead to, or for {@link Cell#ALL} any action. */
    public BitSet arrivals(int action) {
        BitSet reached = new BitSet();
        IntStream actions =
                action == Cell.ALL ? IntStream.range(0, model.actions().size()) : IntStream.of(action);
        actions.forEach(taken -> IntStream.range(0, model.states().count())
                .forEach(state -> from(taken, state).stream()
                        .filter(Move::isPossible)
                        .forEach(move -> reached.set(move.cell().to()))));
        return reached;
    }

    public Move at(Cell cell) {
        return move(cell, Objects.requireNonNull(transitions.at(cell)));
    }

    private synchronized Move move(Cell cell, Quantity typed) {
        try {
            return new Move(cell, typed, evaluator.valueOf(typed));
        } catch (IllegalArgumentException e) {
            return new Move(cell, typed, Double.NaN);
        }
    }
}
