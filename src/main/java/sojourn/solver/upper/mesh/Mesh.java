package sojourn.solver.upper.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.solver.core.ObservedGraph;
import sojourn.solver.upper.BoundContext;

/**
 * The vertices at which a bound is kept, in one {@link Chart} for each observed value. A vertex is a number, since
 * millions of objects would make the collector's pauses long. The model is the same at every stage, so one mesh serves all.
 *
 * <p>Where an action is forbidden in some hidden states only, the value jumps as a state becomes impossible. Each set of
 * possible states then has a chart of its own, whose vertices all hold those states barely possible.
 */
final class Mesh {
    private final Dynamics dynamics;
    private final int width;
    private final boolean jumps;
    private final List<Chart> charts = new ArrayList<>();

    /** By observed value, and then by a bit for each possible state where that matters. */
    private final @Nullable Chart[] @Nullable [] bySupport;

    private final int[] order;

    /** By vertex: its chart, its probabilities, the edge that it lies on, and its weight on that edge's newer end. */
    private final IntArrayList chartNumbers = new IntArrayList();

    private final DoubleArrayList probabilities = new DoubleArrayList();
    private final LongArrayList origins = new LongArrayList();
    private final DoubleArrayList shares = new DoubleArrayList();

    Mesh(BoundContext context) {
        dynamics = context.dynamics();
        width = dynamics.mostHiddenStates();
        jumps = dynamics.steps()
                .anyMatch(step -> !step.isAlwaysAllowed() && !step.branches().isEmpty());
        bySupport = new Chart[dynamics.observedCount()][];
        order = new ObservedGraph(dynamics, context.roots()).farthestFirst();
    }

    int size() {
        return shares.size();
    }

    /** What it has taken to cut simplices, which with many states is more than locating beliefs in them. */
    double cuttingWork() {
        return (40 + 12.0 * width * width)
                * charts.stream().mapToLong(Chart::checks).sum();
    }

    /** In the order of their opening. */
    List<Chart> charts() {
        return charts;
    }

    /** In the order of {@link ObservedGraph#farthestFirst}. */
    List<Chart> farthestFirst() {
        return Arrays.stream(order)
                .mapToObj(observed -> bySupport[observed])
                .filter(Objects::nonNull)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .toList();
    }

    Chart chartOf(int vertex) {
        return charts.get(chartNumbers.get(vertex));
    }

    /** The chart for a weight for each hidden state, if it has been opened. */
    @Nullable
    Chart find(int observed, double[] weights) {
        @Nullable Chart[] own = bySupport[observed];
        return own == null ? null : own[support(weights)];
    }

    /** The same, which is opened if need be. Not while other threads use the mesh. */
    Chart open(int observed, double[] weights) {
        @Nullable Chart[] own = bySupport[observed];
        if (own == null) {
            own = new Chart[jumps ? 1 << weights.length : 1];
            bySupport[observed] = own;
        }
        int support = support(weights);
        Chart chart = own[support];
        if (chart == null) {
            chart = new Chart(
                    this,
                    charts.size(),
                    observed,
                    support,
                    IntStream.range(size(), size() + weights.length).toArray());
            charts.add(chart);
            own[support] = chart;
            for (int corner = 0; corner < weights.length; corner++) {
                for (int hidden = 0; hidden < width; hidden++) {
                    probabilities.add(hidden == corner ? 1 : chart.holdsPossible(hidden) ? Belief.SMALLEST : 0);
                }
                add(chart, -1, 0);
            }
        }
        return chart;
    }

    private int support(double[] weights) {
        int support = 0;
        for (int hidden = 0; jumps && hidden < weights.length; hidden++) {
            support |= weights[hidden] > 0 ? 1 << hidden : 0;
        }
        return support;
    }

    /** Puts a vertex on an edge, with a weight between 0 and 1 on the edge's newer end. */
    void cut(long edge, double share) {
        for (int hidden = 0; hidden < width; hidden++) {
            probabilities.add((1 - share) * probability(Chart.older(edge), hidden)
                    + share * probability(Chart.newer(edge), hidden));
        }
        Chart chart = chartOf(Chart.older(edge));
        chart.cut(edge, size());
        add(chart, edge, share);
    }

    private void add(Chart chart, long origin, double share) {
        chartNumbers.add(chart.number);
        origins.add(origin);
        shares.add(share);
    }

    boolean isCorner(int vertex) {
        return origins.get(vertex) < 0;
    }

    /** The edge that a vertex was put on. */
    long origin(int vertex) {
        return origins.get(vertex);
    }

    double share(int vertex) {
        return shares.get(vertex);
    }

    double probability(int vertex, int hidden) {
        return probabilities.get(vertex * width + hidden);
    }

    Belief belief(int vertex) {
        Chart chart = chartOf(vertex);
        return Belief.of(
                chart.observed,
                Arrays.copyOfRange(probabilities.buffer, vertex * width, vertex * width + chart.hiddenCount));
    }
}
