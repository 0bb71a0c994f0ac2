package sojourn.solver.upper.mesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sojourn.backup.MarkovRewardProcess.Row;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.informed.FastInformedBound;

/** The bounds at one stage: on each action at each vertex, and on the highest of them. */
final class Layer {
    private static final @Nullable Row[] NO_ROWS = new Row[0];

    /** By pair; see {@link MeshRows}. */
    double[] actions = new double[0];

    double[] values = new double[0];
    char[] best = new char[0];

    private final int actionCount;
    private final Mesh mesh;
    private final FastInformedBound informed;
    private final double floor;
    private int stage;

    /** By chart: how many of its vertices have bounds, and the informed bound at its corners. */
    private int[] known = new int[0];

    private double[][] caps = new double[0][];

    Layer(BoundContext context, Mesh mesh, FastInformedBound informed) {
        this.mesh = mesh;
        this.informed = informed;
        actionCount = context.dynamics().actionCount();
        floor = context.floor();
    }

    /** Forgets all bounds, and keeps the room that they took. */
    void clear(int next) {
        stage = next;
        Arrays.fill(known, 0);
    }

    /** Makes room for all of the mesh. */
    void grow() {
        if (values.length < mesh.size()) {
            values = Arrays.copyOf(values, mesh.size());
            best = Arrays.copyOf(best, mesh.size());
            actions = Arrays.copyOf(actions, mesh.size() * actionCount);
            known = Arrays.copyOf(known, mesh.charts().size());
            caps = Arrays.copyOf(caps, known.length);
        }
    }

    /** Gives the vertices of a chart that have no bounds those that follow from its corners and its older vertices. */
    void admit(Chart chart) {
        int from = known[chart.number];
        begin(chart);
        for (int place = from; place < chart.size(); place++) {
            settle(chart, chart.vertex(place), NO_ROWS);
        }
    }

    /** Takes all vertices of a chart to have bounds, which the caller is about to {@link #settle}. */
    void begin(Chart chart) {
        if (known[chart.number] == 0) {
            caps[chart.number] = atCorners(chart, informed.table(stage, chart.observed));
        }
        known[chart.number] = chart.size();
    }

    /** A state that is barely possible at a corner still forbids its actions there. */
    private double[] atCorners(Chart chart, double[] table) {
        for (int at = 0; at < table.length; at++) {
            if (table[at] == Double.NEGATIVE_INFINITY && chart.holdsPossible(at / actionCount)) {
                for (int other = at % actionCount; other < table.length; other += actionCount) {
                    table[other] = Double.NEGATIVE_INFINITY;
                }
            }
        }
        return table;
    }

    /**
     * Limits a vertex's actions by the ends of its edge, since each action's value is convex too, or a corner's by the
     * informed bound. It then picks the highest.
     *
     * @param rows a pair that has one here has been given its value
     */
    void settle(Chart chart, int vertex, @Nullable Row[] rows) {
        boolean isCorner = mesh.isCorner(vertex);
        double[] from = isCorner ? caps[chart.number] : actions;
        int one = (isCorner ? vertex - chart.vertex(0) : Chart.older(mesh.origin(vertex))) * actionCount;
        int other = isCorner ? one : Chart.newer(mesh.origin(vertex)) * actionCount;
        double share = isCorner ? 0.5 : mesh.share(vertex);
        double highest = Double.NEGATIVE_INFINITY;
        int chosen = 0;
        for (int action = 0, pair = vertex * actionCount; action < actionCount; action++, pair++) {
            double bound = (1 - share) * from[one + action] + share * from[other + action];
            if (pair < rows.length && rows[pair] != null && actions[pair] < bound) {
                bound = actions[pair];
            }
            actions[pair] = bound;
            if (bound > highest) {
                highest = bound;
                chosen = action;
            }
        }
        values[vertex] = highest > floor ? highest : floor;
        best[vertex] = (char) chosen;
    }

    /** The pair of a vertex and its highest action. */
    int highest(int vertex) {
        return vertex * actionCount + best[vertex];
    }

    /** Lowers each action's bound at a belief to this layer's. Many threads may ask at once. */
    void lower(double[] bounds, Chart chart, double[] weights) {
        if (chart.number >= known.length || known[chart.number] < chart.size()) {
            return;
        }
        int[] vertices = chart.locate(weights);
        for (int action = 0; action < actionCount; action++) {
            double total = 0;
            for (int i = 0; i < vertices.length; i++) {
                total += weights[i] > 0 ? weights[i] * actions[vertices[i] * actionCount + action] : 0;
            }
            bounds[action] = Math.min(bounds[action], total);
        }
    }

    /** Gives the vertices that were added to the charts that it knows their bounds. */
    void catchUp() {
        grow();
        mesh.charts().stream().filter(chart -> known[chart.number] > 0).forEach(this::admit);
    }
}
