package sojourn.bench;

import static sojourn.model.Quantity.of;
import static sojourn.model.Rule.ANY;
import static sojourn.model.Rule.move;

import java.util.List;
import java.util.stream.IntStream;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.Observations;
import sojourn.model.Reward;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;

/** A machine with four hidden grades of wear and an observed age, which wears faster as it gets older. */
final class Ageing {
    private static final List<String> WEAR = List.of("good", "fair", "poor", "failed");
    private static final List<String> SOUNDS = List.of("quiet", "noisy", "loud");
    private static final double[][] HEARD = {{.6, .3, .1}, {.45, .35, .2}, {.3, .4, .3}, {.1, .3, .6}};
    private static final double[][] INSPECTED = {{.9, .08, .02}, {.2, .7, .1}, {.05, .25, .7}, {.01, .04, .95}};
    private static final double[] SCALES = {.5, .55, .65, .8};
    private static final double[] RATES = {10, 8, 4, -10};

    private Ageing() {}

    /** The same machine, but of any age at the start, and perhaps worn. */
    static Model fleet(int ages) {
        return machine(ages).toBuilder()
                .name("fleet")
                .rules(
                        Table.START,
                        List.of(
                                Rule.state("*/good", of(0.7 / ages)),
                                Rule.state("*/fair", of(0.2 / ages)),
                                Rule.state("*/poor", of(0.1 / ages))))
                .build();
    }

    static Model machine(int ages) {
        ModelBuilder model = Model.builder()
                .name("ageing")
                .states(StateSpace.of(List.of(
                        new StateSpace.Variable(
                                "age",
                                IntStream.range(0, ages)
                                        .mapToObj(Integer::toString)
                                        .toList(),
                                true),
                        new StateSpace.Variable("wear", WEAR, false))))
                .actions(List.of("run", "inspect", "replace"))
                .observations(new Observations.Named(SOUNDS))
                .discountRate(of(0.002))
                .add(Table.START, Rule.state("0/good", of(1)))
                .add(Table.TRANSITIONS, move("inspect", ANY, "=/=", of(1)))
                .add(Table.TRANSITIONS, move("replace", ANY, "0/good", of(1)))
                .add(Table.SOJOURN_TIMES, move("inspect", ANY, ANY, LawSpec.of(Family.FIXED, 1)))
                .add(Table.SOJOURN_TIMES, move("replace", ANY, ANY, LawSpec.of(Family.FIXED, 5)))
                .add(Table.REWARDS, move("inspect", ANY, ANY, new Reward(of(-3), null, null)))
                .add(Table.REWARDS, move("replace", ANY, ANY, new Reward(of(-150), null, null)));
        for (int grade = 0; grade < WEAR.size(); grade++) {
            String any = "*/" + WEAR.get(grade);
            model.add(Table.SOJOURN_TIMES, move("run", any, ANY, LawSpec.of(Family.GAMMA, 6, SCALES[grade])))
                    .add(Table.REWARDS, move("run", any, ANY, new Reward(null, of(RATES[grade]), null)));
            for (int sound = 0; sound < SOUNDS.size(); sound++) {
                model.add(
                                Table.OBSERVATION_PROBABILITIES,
                                new Rule<>(ANY, ANY, any, SOUNDS.get(sound), of(HEARD[grade][sound])))
                        .add(
                                Table.OBSERVATION_PROBABILITIES,
                                new Rule<>("inspect", ANY, any, SOUNDS.get(sound), of(INSPECTED[grade][sound])));
            }
            for (int age = 0; age < ages; age++) {
                String from = age + "/" + WEAR.get(grade);
                String older = Math.min(ages - 1, age + 1) + "/";
                double wears = grade == WEAR.size() - 1 ? 0 : 0.01 + 0.06 * age / ages;
                model.add(Table.TRANSITIONS, move("run", from, older + WEAR.get(grade), of(1 - wears)));
                if (wears > 0) {
                    model.add(Table.TRANSITIONS, move("run", from, older + WEAR.get(grade + 1), of(wears)));
                }
            }
        }
        return model.build();
    }
}
