package sojourn.model.edit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.model.BadInputException;
import sojourn.model.Limits;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Table;
import sojourn.model.resolve.Axis;
import sojourn.model.resolve.Scope;

/** The moves that a model's transitions, drift and deadlines allow, worked out row by row. The model may be unfinished. Any thread may ask. */
public final class PossibleMoves {
    /** The table that a move comes from. */
    public enum Kind {
        TRANSITION,
        JUMP,
        DEADLINE
    }

    /** Which move is meant, in any version of a model. */
    public record Link(Kind kind, Cell cell) {}

    /**
     * One arrow from a state to a state.
     *
     * @param typed a transition's probability, a jump's rate, or the time of a deadline
     * @param value what that comes to, or NaN where it has no value
     */
    public record Move(Kind kind, Cell cell, Quantity typed, double value) {
        /** False only for a probability or a rate that comes to 0 under the present parameters. */
        public boolean isPossible() {
            return kind == Kind.DEADLINE || !(value <= 0);
        }

        public Link link() {
            return new Link(kind, cell);
        }
    }

    private static final List<Table<?>> TABLES =
            List.of(Table.TRANSITIONS, Table.FORBIDDEN, Table.DRIFT, Table.DEADLINES);

    private final Model model;
    private final Cells<Quantity> transitions;
    private final Cells<Boolean> forbidden;
    private final Cells<Quantity> rates;
    private final Cells<Boolean> interrupts;
    private final Cells<Quantity> deadlines;
    private final Cells<String> ends;
    private final Scope scope;
    private final Map<Integer, Boolean> drifting = new ConcurrentHashMap<>();

    /** @throws BadInputException if the model has too many states to go through */
    public PossibleMoves(Model model) {
        if (model.states().count() > Limits.STATES) {
            throw new BadInputException("The model has more than " + Limits.STATES + " states.");
        }
        this.model = model;
        transitions = Cells.of(model, Field.probability(Table.TRANSITIONS));
        forbidden = transitions.other(Field.FORBIDDEN);
        rates = transitions.other(Field.JUMP_RATE);
        interrupts = transitions.other(Field.INTERRUPTS);
        deadlines = transitions.other(Field.AFTER);
        ends = transitions.other(Field.ENDS_IN);
        scope = new Scope(model, transitions.axes());
    }

    /** Whether another version of the model is sure to have the same moves. This takes no time. */
    @SuppressWarnings("ReferenceEquality") // Versions share the parts that an edit leaves alone.
    public boolean holdFor(Model other) {
        return other.states() == model.states()
                && other.actionList().equals(model.actionList())
                && other.parameters().equals(model.parameters())
                && TABLES.stream().allMatch(table -> (Object) other.rules(table) == model.rules(table));
    }

    public boolean isForbidden(int action, int from) {
        return forbidden.ruleAt(Cell.move(action, from, Cell.ALL)) >= 0;
    }

    /** Whether any rate of an action is other than 0, so that its state changes while it lasts. */
    public boolean drifts(int action) {
        return !model.rules(Table.DRIFT).isEmpty()
                && drifting.computeIfAbsent(
                        action,
                        unused -> IntStream.range(0, model.states().count())
                                .anyMatch(from -> jumps(action, from).stream().anyMatch(Move::isPossible)));
    }

    /** The transitions out of a state, in the order of the states that they lead to. Drift may lead to a state where the action is forbidden. */
    public List<Move> from(int action, int from) {
        return isForbidden(action, from) && !drifts(action) ? List.of() : row(Kind.TRANSITION, action, from);
    }

    /**
     * The moves out of a state that need a law for their time. Under drift the planned length is drawn before the state moves, so there is
     * one, whose cell spans all the states reached and whose value is NaN.
     */
    public List<Move> timed(int action, int from) {
        if (isForbidden(action, from)) {
            return List.of();
        }
        return drifts(action)
                ? List.of(new Move(Kind.TRANSITION, Cell.move(action, from, Cell.ALL), Quantity.ONE, Double.NaN))
                : from(action, from);
    }

    /** A move as one of all the settings of its action, unless they differ there. */
    public Cell widened(Link link) {
        return (link.kind() == Kind.JUMP ? rates : transitions).widened(link.cell());
    }

    /** The jumps out of a state while an action lasts, in the same order. */
    public List<Move> jumps(int action, int from) {
        return row(Kind.JUMP, action, from);
    }

    public boolean interrupts(Cell jump) {
        return Boolean.TRUE.equals(interrupts.at(jump));
    }

    /** The move that is made when an action is given up in a state, if it has a deadline there. */
    public Optional<Move> deadline(int action, int from) {
        Cell row = Cell.move(action, from, Cell.ALL);
        Quantity after = model.rules(Table.DEADLINES).isEmpty() || isForbidden(action, from) ? null : deadlines.at(row);
        if (after == null) {
            return Optional.empty();
        }
        Axis states = scope.axes().states();
        int to = states.first(states.select(Objects.requireNonNull(ends.at(row))), from);
        return Optional.of(move(Kind.DEADLINE, Cell.move(action, from, to), after));
    }

    /** The possible moves of every kind out of a state. */
    public Stream<Move> out(int action, int from) {
        return Stream.of(from(action, from).stream(), jumps(action, from).stream(), deadline(action, from).stream())
                .flatMap(moves -> moves)
                .filter(Move::isPossible);
    }

    private List<Move> row(Kind kind, int action, int from) {
        List<Move> moves = new ArrayList<>();
        (kind == Kind.JUMP ? rates : transitions)
                .forEachIn(Cell.move(action, from, Cell.ALL), Table.Column.TO, (typed, to) -> {
                    if (kind != Kind.JUMP || to != from) {
                        moves.add(move(kind, Cell.move(action, from, to), typed));
                    }
                });
        moves.sort(Comparator.comparingInt(move -> move.cell().to()));
        return moves;
    }

    /** The transitions and jumps into a state, found as they are asked for. */
    public Stream<Move> into(int action, int to) {
        boolean drifts = drifts(action);
        return IntStream.range(0, model.states().count())
                .mapToObj(from -> Cell.move(action, from, to))
                .flatMap(cell -> drifts && cell.from() != to
                        ? Stream.of(at(new Link(Kind.TRANSITION, cell)), at(new Link(Kind.JUMP, cell)))
                        : Stream.of(at(new Link(Kind.TRANSITION, cell))))
                .filter(move -> move.isPossible()
                        && (drifts || !isForbidden(action, move.cell().from())));
    }

    /** The states that some actions can lead to; see {@link ActionChoices}. */
    public BitSet arrivals(int choice) {
        BitSet reached = new BitSet();
        ActionChoices.of(model)
                .members(choice)
                .forEach(action -> IntStream.range(0, model.states().count()).forEach(state -> {
                    out(action, state).forEach(move -> reached.set(move.cell().to()));
                    if (drifts(action)
                            && !isForbidden(action, state)
                            && from(action, state).isEmpty()) {
                        reached.set(state);
                    }
                }));
        return reached;
    }

    public Move at(Link link) {
        Cell cell = link.cell();
        Quantity typed =
                switch (link.kind()) {
                    case TRANSITION -> transitions.at(cell);
                    case JUMP -> rates.at(cell);
                    case DEADLINE -> deadlines.at(cell);
                };
        return move(link.kind(), cell, Objects.requireNonNullElse(typed, Quantity.ZERO));
    }

    private synchronized Move move(Kind kind, Cell cell, Quantity typed) {
        try {
            return new Move(
                    kind, cell, typed, scope.at(cell.action(), cell.from()).valueOf(typed));
        } catch (IllegalArgumentException e) {
            return new Move(kind, cell, typed, Double.NaN);
        }
    }
}
