package sojourn.policy.simulation.episode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sojourn.dynamics.Bayes;
import sojourn.dynamics.Branch;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.Evidence;
import sojourn.law.DiscountedLaw;

/**
 * One belief update taken apart: in each row, the posterior is in proportion to the prior times the two likelihoods.
 *
 * @param rows one for each hidden state that the move could have led to
 */
public record BayesTerms(TimeTerm timeTerm, List<Row> rows) {
    /** What the factor for the time is. */
    public enum TimeTerm {
        DENSITY,
        /** The time is a point mass of a possible move, so densities count as zero. */
        MASS,
        /** Times are not seen, and each state is weighed by the discount that its move is expected to bring. */
        DISCOUNT,
        LEFT_OUT
    }

    /**
     * The terms for one hidden state arrived in.
     *
     * @param prior its probability after the move, before the time and the observation are looked at
     * @param logTime the logarithm of the factor for the time, which can be too small for a double
     */
    public record Row(int hidden, double prior, double logTime, double observation, double posterior) {}

    public static BayesTerms of(Dynamics dynamics, Turn turn) {
        Evidence evidence = turn.evidence();
        Branch branch = dynamics.step(turn.before().observed(), turn.action()).branches().stream()
                .filter(candidate -> candidate.target() == evidence.observed())
                .findFirst()
                .orElseThrow();
        TimeTerm term = timeTerm(dynamics, turn);
        List<DiscountedLaw> laws = dynamics.lawGroups().get(branch.lawGroup()).laws();
        double[] slots = new double[branch.slotCount()];
        branch.project(turn.before(), slots);
        double total = Arrays.stream(slots).sum();
        double[] posterior = turn.after().dense(dynamics.hiddenCount(evidence.observed()));
        int column = Arrays.binarySearch(branch.emissions().observations(), evidence.observation());
        Map<Integer, List<Integer>> slotsByState = IntStream.range(0, slots.length)
                .filter(slot -> slots[slot] > 0)
                .boxed()
                .collect(Collectors.groupingBy(slot -> branch.slotState()[slot], TreeMap::new, Collectors.toList()));
        List<Row> rows = new ArrayList<>();
        slotsByState.forEach((hidden, own) -> {
            double weight = own.stream().mapToDouble(slot -> slots[slot]).sum();
            double logTime = logOfSum(own.stream()
                    .mapToDouble(slot -> Math.log(slots[slot] / weight)
                            + logFactor(term, laws.get(branch.slotLaw()[slot]), evidence.time()))
                    .toArray());
            double observation =
                    evidence.observation() < 0 ? 1 : branch.emissions().rows().get(hidden, column);
            rows.add(new Row(hidden, weight / total, logTime, observation, posterior[hidden]));
        });
        return new BayesTerms(term, List.copyOf(rows));
    }

    private static TimeTerm timeTerm(Dynamics dynamics, Turn turn) {
        double time = turn.evidence().time();
        if (!dynamics.model().timeObserved()) {
            return TimeTerm.DISCOUNT;
        }
        if (Double.isNaN(time)) {
            return TimeTerm.LEFT_OUT;
        }
        return Bayes.weigh(
                                dynamics,
                                turn.before(),
                                turn.action(),
                                turn.evidence(),
                                law -> logFactor(TimeTerm.MASS, law, time))
                        .isPresent()
                ? TimeTerm.MASS
                : TimeTerm.DENSITY;
    }

    private static double logFactor(TimeTerm term, DiscountedLaw law, double time) {
        return switch (term) {
            case DENSITY -> law.law().logDensity(time);
            case MASS -> Math.log(law.law().massAt(time));
            case DISCOUNT -> Math.log(law.laplace());
            case LEFT_OUT -> 0;
        };
    }

    private static double logOfSum(double[] logs) {
        double peak = Arrays.stream(logs).max().orElseThrow();
        return Double.isInfinite(peak)
                ? peak
                : peak
                        + Math.log(Arrays.stream(logs)
                                .map(log -> Math.exp(log - peak))
                                .sum());
    }
}
