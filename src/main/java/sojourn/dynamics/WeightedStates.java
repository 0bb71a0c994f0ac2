package sojourn.dynamics;

import java.util.Arrays;

/** Gathers weights for hidden states that come in rising order, on the way to a belief. */
final class WeightedStates {
    private final int observed;
    private int[] hidden;
    private double[] weights;
    private int size;
    private double total;

    /** With the right number {@code expected}, nothing is copied. */
    WeightedStates(int observed, int expected) {
        this.observed = observed;
        hidden = new int[expected];
        weights = new double[expected];
    }

    void add(int state, double weight) {
        total += weight;
        if (size == 0 || hidden[size - 1] != state) {
            if (size == hidden.length) {
                resize(2 * size + 1);
            }
            hidden[size++] = state;
        }
        weights[size - 1] += weight;
    }

    double total() {
        return total;
    }

    /** Ends the gathering. */
    Belief belief() {
        if (size < hidden.length) {
            resize(size);
        }
        return Belief.scaled(observed, hidden, weights);
    }

    private void resize(int length) {
        hidden = Arrays.copyOf(hidden, length);
        weights = Arrays.copyOf(weights, length);
    }
}
