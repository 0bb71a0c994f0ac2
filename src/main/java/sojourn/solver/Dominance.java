package sojourn.solver;

import java.util.List;
import sojourn.policy.AlphaVector;

/** Finds vectors that another one makes needless. */
final class Dominance {
    private Dominance() {}

    /** Whether one of the others is at least as high in every state. */
    static boolean isCovered(AlphaVector vector, List<AlphaVector> others) {
        for (AlphaVector other : others) {
            if (covers(other.values(), vector.values())) {
                return true;
            }
        }
        return false;
    }

    static boolean covers(double[] higher, double[] lower) {
        for (int state = 0; state < lower.length; state++) {
            if (higher[state] < lower[state]) {
                return false;
            }
        }
        return true;
    }
}
