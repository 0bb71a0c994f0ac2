package sojourn.dynamics;

import java.util.Arrays;
import sojourn.Internal;
import sojourn.model.StateSpace;

/**
 * Splits the states by what the agent always knows. Each part is an <em>observed value</em>, and a state's place in
 * its part is its <em>hidden index</em>.
 */
@Internal
public final class Partition {
    private final int[] observedOf;
    private final int[] hiddenOf;
    private final int[][] states;

    /** Takes each state's observed value; the values must run from 0 without gaps. */
    public Partition(int[] observedOf) {
        this.observedOf = observedOf.clone();
        hiddenOf = new int[observedOf.length];
        int[] sizes = new int[Arrays.stream(observedOf).max().orElse(-1) + 1];
        for (int state = 0; state < observedOf.length; state++) {
            hiddenOf[state] = sizes[observedOf[state]]++;
        }
        states = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int state = 0; state < observedOf.length; state++) {
            states[observedOf[state]][hiddenOf[state]] = state;
        }
    }

    /** By the observed variables. Both numberings keep the declared order, the last variable changing fastest. */
    public static Partition of(StateSpace space) {
        int[] observedOf = new int[space.count()];
        int stride = observedOf.length;
        for (StateSpace.Variable variable : space.variables()) {
            int size = variable.values().size();
            stride /= size;
            for (int state = 0; variable.observed() && state < observedOf.length; state++) {
                observedOf[state] = observedOf[state] * size + state / stride % size;
            }
        }
        return new Partition(observedOf);
    }

    public int observedCount() {
        return states.length;
    }

    public int hiddenCount(int observed) {
        return states[observed].length;
    }

    public int observedOf(int state) {
        return observedOf[state];
    }

    public int hiddenOf(int state) {
        return hiddenOf[state];
    }

    public int state(int observed, int hidden) {
        return states[observed][hidden];
    }
}
