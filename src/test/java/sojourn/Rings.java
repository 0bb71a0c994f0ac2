package sojourn;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;

/** Large models for tests and benchmarks. */
public final class Rings {
    private Rings() {}

    /** States in a ring, from each of which "go" leads to some of the next. Every move has a rule and a law of its own. */
    public static Model of(int states, int successors) {
        List<Rule<Quantity>> moves = new ArrayList<>();
        List<Rule<LawSpec>> times = new ArrayList<>();
        for (int from = 0; from < states; from++) {
            for (int step = 1; step <= successors; step++) {
                String to = "s" + (from + step) % states;
                moves.add(Rule.move("go", "s" + from, to, Quantity.of(1.0 / successors)));
                times.add(Rule.move("go", "s" + from, to, LawSpec.of(Family.GAMMA, 1 + from % 7, step)));
            }
        }
        return Model.builder()
                .states(StateSpace.named(IntStream.range(0, states)
                        .mapToObj(state -> "s" + state)
                        .toList()))
                .actions(List.of("go"))
                .discountRate(Quantity.of(0.01))
                .rules(Table.TRANSITIONS, moves)
                .rules(Table.SOJOURN_TIMES, times)
                .build();
    }
}
