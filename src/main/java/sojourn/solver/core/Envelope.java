package sojourn.solver.core;

import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.policy.AlphaVector;

/** The upper surface of some vectors at every stage. The highest vector at a belief is also its slope there. */
public interface Envelope extends ValueFunction {
    /** Null if no vector is allowed at the belief. */
    @Nullable
    AlphaVector best(Belief belief, int stage);

    @Override
    default double at(Belief belief, int stage) {
        AlphaVector best = best(belief, stage);
        return best == null ? Double.NEGATIVE_INFINITY : belief.dot(best.values());
    }
}
