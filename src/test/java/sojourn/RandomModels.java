package sojourn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Objective;
import sojourn.model.Observations;
import sojourn.model.Quantity;
import sojourn.model.Reward;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;

/** Seeded random models that are always sound, for property tests. */
public final class RandomModels {
    private RandomModels() {}

    /** A small model with random sizes and features. */
    public static Model small(long seed) {
        Random random = new Random(seed * 7919 + 1);
        return sized(
                seed,
                1 + random.nextInt(3),
                1 + random.nextInt(4),
                2 + random.nextInt(2),
                random.nextInt(4),
                seed % 4 != 0);
    }

    /** The first action is allowed everywhere, and the others are forbidden in a few states. */
    public static Model sized(long seed, int observed, int hidden, int actions, int observations, boolean continuous) {
        Random random = new Random(seed * 104_729 + 2);
        StateSpace space = StateSpace.of(List.of(
                new StateSpace.Variable("place", names("p", observed), true),
                new StateSpace.Variable("mode", names("m", hidden), false)));
        List<String> states =
                IntStream.range(0, space.count()).mapToObj(space::name).toList();
        List<LawSpec> laws = Stream.generate(
                        () -> continuous ? law(random, 0) : LawSpec.of(Family.FIXED, 1 + random.nextInt(3)))
                .limit(3)
                .toList();
        List<Rule<Boolean>> forbidden = new ArrayList<>();
        List<Rule<Quantity>> transitions = new ArrayList<>();
        List<Rule<LawSpec>> times = new ArrayList<>();
        List<Rule<Quantity>> seen = new ArrayList<>();
        List<Rule<Reward>> rewards = new ArrayList<>();
        for (String action : names("a", actions)) {
            for (String state : states) {
                if (!action.equals("a0") && random.nextInt(4 * hidden) == 0) {
                    forbidden.add(Rule.move(action, state, Rule.ANY, true));
                }
                row(random, states, (to, probability) -> {
                    transitions.add(Rule.move(action, state, to, probability));
                    times.add(Rule.move(action, state, to, laws.get(random.nextInt(laws.size()))));
                });
                row(
                        random,
                        names("o", observations),
                        (observation, probability) ->
                                seen.add(new Rule<>(action, Rule.ANY, state, observation, probability)));
                rewards.add(Rule.move(
                        action, state, Rule.ANY, new Reward(amount(random, 10), amount(random, 2), amount(random, 5))));
            }
        }
        return Model.builder()
                .name("Random " + seed)
                .states(space)
                .actions(names("a", actions))
                .observations(new Observations.Named(names("o", observations)))
                .objective(random.nextInt(3) == 0 ? Objective.COST : Objective.REWARD)
                .timeObserved(random.nextInt(6) > 0)
                .discountRate(Quantity.of(0.15 + 0.2 * random.nextDouble()))
                .rules(Table.FORBIDDEN, forbidden)
                .rules(Table.TRANSITIONS, transitions)
                .rules(Table.SOJOURN_TIMES, times)
                .rules(Table.OBSERVATION_PROBABILITIES, seen)
                .rules(Table.REWARDS, rewards)
                .build();
    }

    /** A belief in which some states may be impossible. */
    public static Belief belief(Dynamics dynamics, Random random) {
        int observed = random.nextInt(dynamics.observedCount());
        double[] weights = random.doubles(dynamics.hiddenCount(observed))
                .map(weight -> weight < 0.3 ? 0 : weight)
                .toArray();
        weights[random.nextInt(weights.length)] += 0.1;
        return Belief.of(observed, weights);
    }

    /** A law of any family. */
    public static LawSpec law(Random random) {
        return law(random, 0);
    }

    private static LawSpec law(Random random, int depth) {
        double scale = 1 + 3 * random.nextDouble();
        return switch (random.nextInt(depth == 0 ? 11 : 10)) {
            case 0 -> LawSpec.of(Family.FIXED, Math.rint(scale));
            case 1 -> LawSpec.of(Family.EXPONENTIAL, scale);
            case 2 -> LawSpec.of(Family.UNIFORM, scale / 2, 2 * scale);
            case 3 -> LawSpec.of(Family.TRIANGULAR, 0, scale, 3 * scale);
            case 4 -> LawSpec.of(Family.GAMMA, 0.5 + 4 * random.nextDouble(), scale / 2);
            case 5 -> LawSpec.of(Family.WEIBULL, 0.6 + 3 * random.nextDouble(), scale);
            case 6 -> LawSpec.of(Family.LOGNORMAL, Math.log(scale), 0.1 + random.nextDouble());
            case 7 -> LawSpec.of(Family.INVERSE_GAUSSIAN, scale, 1 + 30 * random.nextDouble());
            case 8 -> LawSpec.of(Family.TRUNCATED_NORMAL, scale, 1);
            case 9 ->
                new LawSpec.Discrete(
                        List.of(Quantity.ZERO, Quantity.of(3)), List.of(Quantity.of(0.25), Quantity.expression("75%")));
            default ->
                new LawSpec.Mixture(List.of(
                        new LawSpec.Mixture.Part(Quantity.expression("1/3"), law(random, 1)),
                        new LawSpec.Mixture.Part(Quantity.expression("2/3"), law(random, 1))));
        };
    }

    private static void row(Random random, List<String> names, BiConsumer<String, Quantity> cell) {
        List<String> shuffled = new ArrayList<>(names);
        Collections.shuffle(shuffled, random);
        double[] weights = random.doubles(Math.min(names.size(), 1 + random.nextInt(4)), 0.05, 1)
                .toArray();
        double total = Arrays.stream(weights).sum();
        for (int i = 0; i < weights.length; i++) {
            cell.accept(shuffled.get(i), Quantity.of(weights[i] / total));
        }
    }

    private static Quantity amount(Random random, double size) {
        return Quantity.of(Math.rint(10 * size * (random.nextDouble() - 0.4)) / 10);
    }

    private static List<String> names(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
    }
}
