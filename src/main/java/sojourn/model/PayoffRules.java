package sojourn.model;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Works out what a move pays, each of its three values from the last rule that sets it. */
final class PayoffRules {
    /** NaN stands for a value that the rule does not set. */
    private final EvaluatedRules<Payoff> rules;

    private final RuleIndex lumps;
    private final RuleIndex rates;
    private final RuleIndex arrivals;

    /** The lumps that name an observation, indexed without it; {@link #lumps} has the others. */
    private final RuleIndex lumpsBySight;

    private final int[] observationOf;
    private final IntArrayList reaching = new IntArrayList();
    private final BitSet settled = new BitSet();
    private final Map<Payoff, Payoff> shared = new HashMap<>();
    private Payoff latest = new Payoff(0, 0, 0);

    PayoffRules(Model model, Axes axes, Evaluator evaluator, Problems problems) {
        rules = new EvaluatedRules<>(model, axes, Table.REWARDS, rule -> evaluate(rule, evaluator), problems);
        observationOf = new int[model.rules(Table.REWARDS).size()];
        rules.soundRules().forEach(rule -> {
            Axis.Selector seen = axes.observations().select(rules.rule(rule).observation());
            observationOf[rule] = seen.any() == 0 ? seen.base() : -1;
        });
        lumps = index(Payoff::lump, false);
        lumpsBySight = index(Payoff::lump, true);
        rates = index(Payoff::rate, false);
        arrivals = index(Payoff::onArrival, false);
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

    private RuleIndex index(ToDoubleFunction<Payoff> part, boolean bySight) {
        return rules.index(Table.TRANSITIONS.columns(), rule -> {
            Payoff payoff = rules.value(rule);
            return payoff != null && !Double.isNaN(part.applyAsDouble(payoff)) && (observationOf[rule] >= 0) == bySight;
        });
    }

    /** Equal payoffs are one object, since a model has millions of moves but few payoffs. */
    Payoff of(int action, int from, int to, SparseRows observations) {
        double lump = lump(action, from, to, observations);
        double rate = part(rates.last(action, from, to, 0), Payoff::rate);
        double onArrival = part(arrivals.last(action, from, to, 0), Payoff::onArrival);
        if (lump != latest.lump() || rate != latest.rate() || onArrival != latest.onArrival()) {
            latest = shared.computeIfAbsent(new Payoff(lump, rate, onArrival), payoff -> payoff);
        }
        return latest;
    }

    /** Averaged over the observations, at the cost of only those that some rule names. */
    private double lump(int action, int from, int to, SparseRows observations) {
        int general = lumps.last(action, from, to, 0);
        lumpsBySight.collect(action, from, to, 0, reaching);
        double named = 0;
        double rest = 1;
        for (int i = reaching.size() - 1; i >= 0 && reaching.get(i) > general; i--) {
            int observation = observationOf[reaching.get(i)];
            if (!settled.get(observation)) {
                settled.set(observation);
                double probability = observations.get(to, observation);
                named += probability * part(reaching.get(i), Payoff::lump);
                rest -= probability;
            }
        }
        settled.clear();
        return named + (rest > 1e-15 ? rest * part(general, Payoff::lump) : 0);
    }

    private double part(int rule, ToDoubleFunction<Payoff> part) {
        Payoff payoff = rule < 0 ? null : rules.value(rule);
        return payoff == null ? 0 : part.applyAsDouble(payoff);
    }
}
