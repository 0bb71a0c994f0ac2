package sojourn.figure.diagram;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.edit.PossibleMoves.Move;

/**
 * As much of an action's transition graph as can be read: all of a small one, or the likeliest moves around one state.
 *
 * @param states in the order in which they should stand from left to right
 * @param centre the state that it is around, or -1 if this is the whole graph
 */
public record Neighbourhood(List<Integer> states, List<Move> moves, int centre) {
    private static final int WHOLE_STATES = 24;
    private static final int WHOLE_MOVES = 30;
    private static final int MOST_MOVES = 16;
    private static final int MOST_OUT = 8;
    private static final int MOST_IN = 4;
    private static final int MOST_ONWARD = 2;
    private static final Comparator<Move> LIKELIEST_FIRST =
            Comparator.comparingDouble(Move::value).reversed();

    static Neighbourhood of(PossibleMoves all, int stateCount, int action, int centre) {
        if (stateCount <= WHOLE_STATES) {
            List<Integer> states = IntStream.range(0, stateCount).boxed().toList();
            List<Move> moves =
                    states.stream().flatMap(from -> all.out(action, from)).toList();
            if (moves.size() <= WHOLE_MOVES) {
                return new Neighbourhood(states, moves, -1);
            }
        }
        List<Move> out =
                all.out(action, centre).sorted(LIKELIEST_FIRST).limit(MOST_OUT).toList();
        List<Move> in = all.into(action, centre)
                .filter(move -> move.cell().from() != centre)
                .sorted(LIKELIEST_FIRST)
                .limit(MOST_IN)
                .toList();
        Set<Integer> next =
                out.stream().map(move -> move.cell().to()).collect(Collectors.toCollection(LinkedHashSet::new));
        Set<Integer> states = new LinkedHashSet<>();
        in.stream()
                .map(move -> move.cell().from())
                .filter(from -> !next.contains(from))
                .forEach(states::add);
        states.add(centre);
        states.addAll(next);
        Set<Move> moves = new LinkedHashSet<>(out);
        moves.addAll(in);
        for (int from : next) {
            List<Move> onward = all.out(action, from)
                    .sorted(LIKELIEST_FIRST)
                    .limit(MOST_ONWARD)
                    .toList();
            // Moves among the neighbours themselves would stretch the picture into a long chain.
            for (Move move : onward) {
                if (moves.size() < MOST_MOVES
                        && (move.cell().to() == from
                                || !(next.contains(move.cell().to())
                                        || in.stream()
                                                .anyMatch(
                                                        before -> before.cell().from()
                                                                == move.cell().to())))) {
                    moves.add(move);
                    states.add(move.cell().to());
                }
            }
        }
        return new Neighbourhood(List.copyOf(states), List.copyOf(moves), centre);
    }

    public boolean isWhole() {
        return centre < 0;
    }
}
