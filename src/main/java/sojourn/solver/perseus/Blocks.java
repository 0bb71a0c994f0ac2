package sojourn.solver.perseus;

import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.solver.core.ObservedGraph;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;

/**
 * The order in which an accelerated solve updates the observed values: each against the new vectors of those before it,
 * as in Gauss-Seidel iteration, and the farthest from the start first. So one iteration carries values all along a
 * counter such as age, where a plain one would carry them a single step.
 */
final class Blocks {
    private final int count;
    private final int[] blockOf;

    Blocks(SolveContext context) {
        Dynamics dynamics = context.dynamics();
        count = context.isAccelerated() ? Math.min(Tuning.MOST_BLOCKS, dynamics.observedCount()) : 1;
        blockOf = new int[dynamics.observedCount()];
        int[] reached = new ObservedGraph(dynamics, context.roots()).farthestFirst();
        // Those that cannot be reached go together, before all others.
        int first = blockOf.length - reached.length;
        for (int rank = 0; rank < reached.length; rank++) {
            blockOf[reached[rank]] = (int) ((long) (first + rank) * count / blockOf.length);
        }
    }

    /** The places of the beliefs in each block that has any. */
    List<int[]> of(List<Belief> beliefs) {
        List<IntArrayList> places =
                Stream.generate(IntArrayList::new).limit(count).toList();
        for (int place = 0; place < beliefs.size(); place++) {
            places.get(blockOf[beliefs.get(place).observed()]).add(place);
        }
        return places.stream()
                .filter(some -> !some.isEmpty())
                .map(IntArrayList::toArray)
                .toList();
    }
}
