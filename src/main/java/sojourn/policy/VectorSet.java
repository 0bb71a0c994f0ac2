package sojourn.policy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sojourn.Internal;
import sojourn.dynamics.Belief;

/** A value function: for each observed value, the upper surface of some vectors. Immutable. */
@Internal
public final class VectorSet {
    private final List<AlphaVector> all;
    private final List<List<AlphaVector>> byObserved;

    public VectorSet(int observedCount, List<AlphaVector> vectors) {
        all = List.copyOf(vectors);
        Map<Integer, List<AlphaVector>> groups = all.stream().collect(Collectors.groupingBy(AlphaVector::observed));
        byObserved = IntStream.range(0, observedCount)
                .mapToObj(observed -> List.copyOf(groups.getOrDefault(observed, List.of())))
                .toList();
    }

    public List<AlphaVector> all() {
        return all;
    }

    public List<AlphaVector> at(int observed) {
        return byObserved.get(observed);
    }

    /** The vector that is highest at a belief, the first of equals; nothing if no plan is allowed there. */
    public Optional<AlphaVector> best(Belief belief) {
        AlphaVector best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (AlphaVector vector : byObserved.get(belief.observed())) {
            double value = belief.dot(vector.values());
            if (value > highest) {
                highest = value;
                best = vector;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The height of the surface, to be maximised; minus infinity if no plan is allowed. */
    public double value(Belief belief) {
        return best(belief).map(vector -> belief.dot(vector.values())).orElse(Double.NEGATIVE_INFINITY);
    }
}
