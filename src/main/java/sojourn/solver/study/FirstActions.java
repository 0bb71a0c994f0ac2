package sojourn.solver.study;

import java.util.Comparator;
import java.util.List;
import sojourn.policy.Policy;
import sojourn.policy.simulation.Strategy;

/** What a policy does at its first decision, which can depend on what is seen at the start. */
public final class FirstActions {
    private FirstActions() {}

    /** The distinct actions that it can begin with, that of the likeliest opening belief first. */
    public static List<Integer> of(Policy policy) {
        return policy.dynamics().openings().stream()
                .sorted(Comparator.comparingDouble(opening -> -opening.probability()))
                .map(opening -> Strategy.of(policy).action(opening.belief(), 0))
                .distinct()
                .toList();
    }
}
