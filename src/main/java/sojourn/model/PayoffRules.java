package sojourn.model;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Works out what a move pays, each of its three values from the last rule that sets it. */
final class PayoffRules {
    /** NaN stands for a value that the rule does not set. */
    private final EvaluatedRules<Payoff> rules;

    private final RuleIndex lumps;
    private final RuleIndex rates;
    private final RuleIndex arrivals;
    private final boolean dependsOnObservation;

    PayoffRules(Model model, Axes axes, Evaluator evaluator, Problems problems) {
        rules = new EvaluatedRules<>(model, axes, Table.REWARDS, rule -> evaluate(rule, evaluator), problems);
        lumps = index(Payoff::lump);
        rates = index(Payoff::rate);
        arrivals = index(Payoff::onArrival);
        dependsOnObservation = model.rules(Table.REWARDS).stream()
                .anyMatch(rule -> !rule.observation().equals(Rule.ANY));
    }

    private static Payoff evaluate(Rule<Reward> rule, Evaluator evaluator) {
        Reward reward = rule.value();
        if (!rule.observation().equals(Rule.ANY) && (reward.rate() != null || reward.onArrival() != null)) {
            throw new IllegalArgumentException("only a lump may depend on the observation");
        }
        return new Payoff(
                valueOf(reward.lump(), evaluator),
                valueOf(reward.rate(), evaluator),
                valueOf(reward.onArrival(), evaluator));
    }

    private static double valueOf(@Nullable Quantity quantity, Evaluator evaluator) {
        return quantity == null ? Double.NaN : evaluator.valueOf(quantity);
    }

    private RuleIndex index(ToDoubleFunction<Payoff> part) {
        return rules.index(Table.REWARDS.columns(), rule -> {
            Payoff payoff = rules.value(rule);
            return payoff != null && !Double.isNaN(part.applyAsDouble(payoff));
        });
    }

    Payoff of(int action, int from, int to, SparseRows observations) {
        double lump = 0;
        if (dependsOnObservation) {
            for (int at = observations.start()[to]; at < observations.start()[to + 1]; at++) {
                lump += observations.value()[at]
                        * part(lumps.last(action, from, to, observations.column()[at]), Payoff::lump);
            }
        } else {
            lump = part(lumps.last(action, from, to, 0), Payoff::lump);
        }
        return new Payoff(
                lump,
                part(rates.last(action, from, to, 0), Payoff::rate),
                part(arrivals.last(action, from, to, 0), Payoff::onArrival));
    }

    private double part(int rule, ToDoubleFunction<Payoff> part) {
        Payoff payoff = rule < 0 ? null : rules.value(rule);
        return payoff == null ? 0 : part.applyAsDouble(payoff);
    }
}
