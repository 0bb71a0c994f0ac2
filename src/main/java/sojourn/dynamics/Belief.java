package sojourn.dynamics;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import sojourn.Internal;
import sojourn.dynamics.time.NodeWeights;
import sojourn.model.resolve.SparseRows;

/**
 * A known observed value, and a probability for each hidden state that is possible under it. The arrays are shared,
 * and must not be changed.
 *
 * @param hidden the possible hidden indices, rising
 * @param probability their probabilities, all positive and adding up to 1
 */
public record Belief(
        int observed, @Internal int[] hidden, @Internal double[] probability) {
    /**
     * No possible thing gets less weight than this. Whether an action is allowed depends on what is possible, so
     * underflow must not rule a state out, even in a product of four such weights.
     */
    @Internal
    public static final double SMALLEST = NodeWeights.SMALLEST;

    @Internal
    public Belief {}

    /**
     * Scales a weight for each hidden state to add up to 1.
     *
     * @throws IllegalArgumentException unless the weights are finite, none is negative, and one is positive
     */
    public static Belief of(int observed, double... weights) {
        for (int i = 0; i < weights.length; i++) {
            // A difference of probabilities can fall below 0 by rounding.
            if (!(weights[i] > -1e-9)) {
                throw new IllegalArgumentException(
                        "the weight of hidden state " + i + " must be 0 or more, not " + weights[i]);
            }
        }
        int[] hidden = support(weights);
        double[] positive = new double[hidden.length];
        for (int i = 0; i < hidden.length; i++) {
            positive[i] = weights[hidden[i]];
        }
        return scaled(observed, hidden, positive);
    }

    /** The places of the positive weights. */
    static int[] support(double[] weights) {
        int[] places = new int[weights.length];
        int count = 0;
        for (int i = 0; i < weights.length; i++) {
            places[count] = i;
            count += weights[i] > 0 ? 1 : 0;
        }
        return count == places.length ? places : Arrays.copyOf(places, count);
    }

    /** Takes over positive weights for some rising hidden indices, and scales them to add up to 1. */
    @Internal
    public static Belief scaled(int observed, int[] hidden, double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        if (!(total > 0) || Double.isInfinite(total)) {
            throw new IllegalArgumentException("a belief needs finite weights, at least one of them positive");
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.max(SMALLEST, weights[i] / total);
        }
        return new Belief(observed, hidden, weights);
    }

    /** The belief that is sure of one hidden state. */
    public static Belief certain(int observed, int hidden) {
        return new Belief(observed, new int[] {hidden}, new double[] {1});
    }

    @Internal
    public static Belief uniform(int observed, int[] hidden) {
        return scaled(
                observed, hidden, Arrays.stream(hidden).mapToDouble(h -> 1).toArray());
    }

    @Internal
    public int size() {
        return hidden.length;
    }

    /** The expectation of a value for each hidden state. Impossible states do not count, even at minus infinity. */
    @Internal
    public double dot(double[] values) {
        double total = 0;
        for (int i = 0; i < hidden.length; i++) {
            total += probability[i] * values[hidden[i]];
        }
        return total;
    }

    /** A probability for every hidden state; {@link Dynamics#hiddenCount} says how many those are. */
    public double[] dense(int hiddenCount) {
        double[] dense = new double[hiddenCount];
        for (int i = 0; i < hidden.length; i++) {
            dense[hidden[i]] = probability[i];
        }
        return dense;
    }

    /**
     * A hash that near beliefs share. It rounds square roots to steps of 1 / {@code resolution}, so that small
     * probabilities are told apart more finely than large ones.
     */
    @Internal
    public long fingerprint(double resolution) {
        long hash = observed;
        for (int i = 0; i < hidden.length; i++) {
            long rounded = (long) (Math.sqrt(probability[i]) * resolution + 0.5);
            hash += BitMixer.mix64(rounded * 0x9e3779b97f4a7c15L + hidden[i] + 1);
        }
        return hash;
    }

    /** Draws a hidden index. */
    @Internal
    public int draw(RandomGenerator random) {
        return hidden[new SparseRows(new int[] {0, hidden.length}, hidden, probability).draw(0, random.nextDouble())];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Belief belief
                && observed == belief.observed
                && Arrays.equals(hidden, belief.hidden)
                && Arrays.equals(probability, belief.probability);
    }

    @Override
    public int hashCode() {
        return Objects.hash(observed, Arrays.hashCode(hidden), Arrays.hashCode(probability));
    }

    @Override
    public String toString() {
        return observed + ": " + Arrays.toString(hidden) + " " + Arrays.toString(probability);
    }
}
