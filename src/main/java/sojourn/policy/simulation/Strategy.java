package sojourn.policy.simulation;

import java.util.Comparator;
import java.util.List;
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

    /** The distinct actions that a policy can begin with, that of the likeliest opening belief first. */
    static List<Integer> openingActions(Policy policy) {
        return policy.dynamics().openings().stream()
                .sorted(Comparator.comparingDouble(opening -> -opening.probability()))
                .map(opening -> of(policy).action(opening.belief(), 0))
                .distinct()
                .toList();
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
