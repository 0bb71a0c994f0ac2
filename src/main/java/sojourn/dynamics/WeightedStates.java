package sojourn.dynamics;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;

/** Gathers weights for hidden states that come in rising order, on the way to a belief. */
final class WeightedStates {
    private final int observed;
    private final IntArrayList hidden = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private double total;

    WeightedStates(int observed) {
        this.observed = observed;
    }

    void add(int state, double weight) {
        total += weight;
        if (!hidden.isEmpty() && hidden.get(hidden.size() - 1) == state) {
            weights.buffer[hidden.size() - 1] += weight;
        } else {
            hidden.add(state);
            weights.add(weight);
        }
    }

    double total() {
        return total;
    }

    Belief belief() {
        return Belief.scaled(observed, hidden.toArray(), weights.toArray());
    }
}
