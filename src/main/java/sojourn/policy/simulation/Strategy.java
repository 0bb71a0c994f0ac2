package sojourn.policy.simulation;

import sojourn.dynamics.Belief;
import sojourn.policy.Policy;

/** A way of choosing actions, for a {@link Simulator} to play. Many threads may ask at once. */
@FunctionalInterface
public interface Strategy {
    /**
     * The index of the action to take. Where that is forbidden, the first allowed one stands in.
     *
     * @param decision how many decisions came before this one
     */
    int action(Belief belief, int decision);

    /** Does what a policy says. */
    static Strategy of(Policy policy) {
        return (belief, decision) ->
                policy.decide(belief, decision).map(Policy.Decision::action).orElse(0);
    }

    /** Takes the same action whatever is seen. */
    static Strategy always(int action) {
        return new Always(action);
    }
}
