package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static sojourn.model.Quantity.of;
import static sojourn.model.Rule.ANY;
import static sojourn.model.Rule.move;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.Reward;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;
import sojourn.policy.simulation.Returns;
import sojourn.policy.simulation.Simulator;

/** A machine with many grades of wear, each with a law of its own, so that time is the only evidence. */
class WearTest {
    private static Model machine(int grades) {
        List<String> states =
                IntStream.range(0, grades).mapToObj(grade -> "w" + grade).toList();
        ModelBuilder model = Model.builder()
                .states(StateSpace.named(states))
                .actions(List.of("run", "replace"))
                .discountRate(of(0.01))
                .add(Table.START, Rule.state("w0", of(1)))
                .add(Table.TRANSITIONS, move("replace", ANY, "w0", of(1)))
                .add(Table.SOJOURN_TIMES, move("replace", ANY, ANY, LawSpec.of(Family.FIXED, 5)))
                .add(Table.REWARDS, move("replace", ANY, ANY, new Reward(of(-15), null, null)));
        for (int grade = 0; grade < grades; grade++) {
            String from = states.get(grade);
            double wear = (double) grade / grades;
            model.add(Table.TRANSITIONS, move("run", from, from, of(0.6)))
                    .add(
                            Table.TRANSITIONS,
                            move(
                                    "run",
                                    from,
                                    states.get(Math.min(grades - 1, grade + 3)),
                                    of(grade == grades - 1 ? 1 : 0.4)))
                    .add(Table.SOJOURN_TIMES, move("run", from, ANY, LawSpec.of(Family.WEIBULL, 3, 10 * (1 + wear))))
                    .add(Table.REWARDS, move("run", from, ANY, new Reward(of(10 - 40 * wear), null, null)));
        }
        return model.build();
    }

    /** A bound that told the agent the law would lead the trials to the corners alone, and both sides would stall. */
    @Test
    void theSearchClosesTheGapWithFortyLaws() {
        Model model = machine(40);
        Policy searched =
                Solver.solve(model, Settings.builder().gap(0.005).iterations(30).build());
        assertThat(searched.summary().stopped()).isEqualTo(StopReason.CONVERGED);
        Returns returns = new Simulator(4000, 1).run(searched);
        double doubt = 4 * returns.standardError();
        assertThat(returns.mean())
                .isBetween(searched.value() - doubt, searched.summary().bound() + doubt);
    }
}
