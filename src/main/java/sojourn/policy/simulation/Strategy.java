package sojourn.policy.simulation;

import java.util.stream.IntStream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.policy.Policy;

/** A way of choosing actions. Many threads may ask at once. */
@FunctionalInterface
public interface Strategy {
    /**
     * The action to take. Where it is forbidden, the first allowed one stands in.
     *
     * @param decision counted from 0
     */
    int action(Belief belief, int decision);

    static Strategy of(Policy policy) {
        return (belief, decision) ->
                policy.decide(belief, decision).map(Policy.Decision::action).orElse(0);
    }

    /** Takes the same action whatever is seen. */
    record Always(int action) implements Strategy {
        @Override
        public int action(Belief belief, int decision) {
            return action;
        }

        /** Whether it never needs a stand-in. */
        public boolean isAllowedEverywhere(Dynamics dynamics) {
            return IntStream.range(0, dynamics.observedCount())
                    .allMatch(observed -> dynamics.step(observed, action).isAlwaysAllowed());
        }
    }
}
