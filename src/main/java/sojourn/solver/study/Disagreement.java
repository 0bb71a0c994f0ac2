package sojourn.solver.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.Simplex;
import sojourn.policy.Policy;

/**
 * How often two policies choose different first actions.
 *
 * @param overMesh true if the beliefs are an even mesh over every simplex, and false if they are those of the solves
 */
public record Disagreement(int beliefs, int differing, boolean overMesh) {
    private static final int MOST_BELIEFS = 20_000;
    private static final int FEWEST_STEPS = 8;
    private static final int MOST_STEPS = 400;

    /** Whether a belief and an action mean the same to both. */
    public static boolean canCompare(Policy one, Policy other) {
        return one.model().states().equals(other.model().states())
                && one.model().actions().equals(other.model().actions());
    }

    public static Disagreement of(Policy one, Policy other) {
        Dynamics dynamics = one.dynamics();
        int hidden = dynamics.hiddenCount(0);
        int steps = MOST_STEPS;
        while (steps >= FEWEST_STEPS && Simplex.meshSize(hidden, steps) * dynamics.observedCount() > MOST_BELIEFS) {
            steps--;
        }
        boolean overMesh = steps >= FEWEST_STEPS;
        List<Belief> beliefs = overMesh
                ? Simplex.mesh(hidden, steps).stream()
                        .flatMap(point -> IntStream.range(0, dynamics.observedCount())
                                .mapToObj(observed -> Belief.of(observed, point)))
                        .toList()
                : Stream.of(one, other)
                        .flatMap(policy -> policy.stage(0).beliefs().stream().limit(MOST_BELIEFS / 2))
                        .toList();
        int differing = (int) beliefs.stream()
                .filter(belief -> !action(one, belief).equals(action(other, belief)))
                .count();
        return new Disagreement(beliefs.size(), differing, overMesh);
    }

    private static Optional<Integer> action(Policy policy, Belief belief) {
        return policy.decide(belief, 0).map(Policy.Decision::action);
    }
}
