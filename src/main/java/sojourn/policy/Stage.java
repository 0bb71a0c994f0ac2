package sojourn.policy;

import java.util.List;
import sojourn.Internal;
import sojourn.dynamics.Belief;

/**
 * The part of a policy for one decision of a finite horizon, or for all decisions without one.
 *
 * @param beliefs those at which the solver worked
 */
@Internal
public record Stage(VectorSet vectors, List<Belief> beliefs) {
    public Stage {
        beliefs = List.copyOf(beliefs);
    }
}
