package sojourn.solver.core;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.dynamics.Branch;
import sojourn.dynamics.Dynamics;

/** Which observed values can follow which, from the roots of a solve. */
public final class ObservedGraph {
    private final Dynamics dynamics;
    private final List<Root> roots;

    public ObservedGraph(Dynamics dynamics, List<Root> roots) {
        this.dynamics = dynamics;
        this.roots = roots;
    }

    /**
     * The observed values that can be reached, each after those that it leads to unless they lie on a cycle. Updating
     * them in this order carries values all along a counter such as age, whichever way it runs.
     */
    public int[] farthestFirst() {
        IntArrayList order = new IntArrayList();
        BitSet seen = new BitSet();
        IntArrayList path = new IntArrayList();
        Deque<PrimitiveIterator.OfInt> untried = new ArrayDeque<>();
        untried.push(roots.stream().mapToInt(root -> root.belief().observed()).iterator());
        while (!path.isEmpty() || untried.element().hasNext()) {
            if (!untried.element().hasNext()) {
                untried.pop();
                order.add(path.removeLast());
                continue;
            }
            int next = untried.element().nextInt();
            if (!seen.get(next)) {
                seen.set(next);
                path.add(next);
                untried.push(Arrays.stream(after(next)).iterator());
            }
        }
        return order.toArray();
    }

    /** For each stage of a horizon, the observed values that can occur at it. */
    public List<BitSet> byStage() {
        int stages = dynamics.criterion().stageCount();
        List<BitSet> occurring = Stream.generate(BitSet::new).limit(stages).toList();
        roots.forEach(root -> occurring.get(root.stage()).set(root.belief().observed()));
        Map<Integer, int[]> known = new HashMap<>();
        for (int stage = 1; stage < stages; stage++) {
            occurring.get(stage - 1).stream()
                    .flatMap(observed -> Arrays.stream(known.computeIfAbsent(observed, this::after)))
                    .forEach(occurring.get(stage)::set);
        }
        return occurring;
    }

    private int[] after(int observed) {
        return IntStream.range(0, dynamics.actionCount())
                .flatMap(action ->
                        dynamics.step(observed, action).branches().stream().mapToInt(Branch::target))
                .distinct()
                .toArray();
    }
}
