package sojourn.solver.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Successor;
import sojourn.dynamics.TimeNodes;

/**
 * The upper bound for few hidden states: value iteration, from above, over the vertices of a {@link Mesh}. Each round
 * follows the bound's own policy from the start, and halves the edges that add most to the bound there.
 */
final class MeshBound {
    private static final double LEAST_FLOW = 1e-8;
    private static final int MOST_PUSHES = 60;
    private static final int MOST_SWEEPS = 300;
    private static final int TIME_SAMPLES = 16;

    /** The edges that hold this share of the error are halved in a round. */
    private static final double SHARE_TO_SPLIT = 0.75;

    private final Frame frame;
    private final Mesh mesh;
    private final MeshRow.Builder builder;
    private List<Mesh.Vertex> active = new ArrayList<>();
    private double atStart;
    private double blendingError = Double.POSITIVE_INFINITY;

    private long sweptEntries;
    private int round;

    MeshBound(Frame frame, InformedBound informed) {
        this.frame = frame;
        mesh = new Mesh(frame, informed);
        builder = new MeshRow.Builder(frame, mesh);
        atStart = frame.ceiling();
    }

    double atStart() {
        return atStart;
    }

    double at(Belief belief, int stage) {
        return mesh.at(belief, stage);
    }

    /** About how much of the bound at the start was due to blending, in the last round. */
    double blendingError() {
        return blendingError;
    }

    /** In beliefs located, or the like effort. */
    long work() {
        return builder.located() + sweptEntries / 50;
    }

    /** The vertices of the last round, those first at which the gap matters most to the start. */
    List<Mesh.Vertex> widestGaps(LowerValues lower) {
        Map<Mesh.Vertex, Double> gaps = new HashMap<>();
        active.forEach(
                vertex -> gaps.put(vertex, vertex.flow * (lowerAt(lower, vertex.belief, vertex.stage) - vertex.upper)));
        return active.stream().sorted(Comparator.comparing(gaps::get)).toList();
    }

    /** About how much of the gap at the start is due to the two bounds' seeing time differently. */
    double timeError(TimeNodes revealing, TimeNodes plain, LowerValues lower) {
        double stride = active.stream().mapToDouble(vertex -> vertex.flow).sum() / TIME_SAMPLES;
        double untilNext = stride / 2;
        double total = 0;
        for (Mesh.Vertex vertex : active) {
            untilNext -= vertex.flow;
            if (untilNext < 0) {
                double times = Math.ceil(-untilNext / stride);
                untilNext += times * stride;
                total += times * stride * (later(vertex, revealing, lower) - later(vertex, plain, lower));
            }
        }
        return total;
    }

    private double later(Mesh.Vertex vertex, TimeNodes nodes, LowerValues lower) {
        frame.cancellation().check();
        return frame.isLast(vertex.stage)
                ? 0
                : Successor.of(frame.dynamics(), nodes, vertex.belief, BeliefNode.highest(vertex.actions)).stream()
                        .mapToDouble(next -> next.weight() * lowerAt(lower, next.belief(), frame.next(vertex.stage)))
                        .sum();
    }

    /** One round. The gap at the start says how exactly it is worth working. */
    void tighten(TimeNodes nodes, LowerValues lower, double gap) {
        round++;
        MeshRow start = builder.start(nodes);
        followPolicy(start, nodes);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double change = sweep(nodes);
            atStart = Math.min(atStart, start.value());
            if (change < 0.01 * gap || frame.ends()) {
                break;
            }
        }
        splitEdges(start, lower, gap);
    }

    private void followPolicy(MeshRow start, TimeNodes nodes) {
        for (Mesh.Vertex vertex : active) {
            vertex.flow = 0;
        }
        List<Mesh.Vertex> reached = new ArrayList<>();
        List<Mesh.Vertex> waiting = new ArrayList<>();
        push(start, 1, waiting);
        try {
            for (int pushes = 0; !waiting.isEmpty() && (frame.ends() || pushes < MOST_PUSHES); pushes++) {
                List<Mesh.Vertex> next = new ArrayList<>();
                for (Mesh.Vertex vertex : waiting) {
                    double amount = vertex.unpushed;
                    vertex.unpushed = 0;
                    if (amount > LEAST_FLOW && amount > 0.02 * vertex.flow) {
                        if (vertex.flow == 0) {
                            reached.add(vertex);
                        }
                        vertex.flow += amount;
                        push(bestRow(vertex, nodes), amount, next);
                    }
                }
                waiting = next;
            }
        } finally {
            waiting.forEach(vertex -> vertex.unpushed = 0);
            active = reached;
        }
    }

    private void push(@Nullable MeshRow row, double amount, List<Mesh.Vertex> waiting) {
        for (int i = 0; row != null && i < row.targets().length; i++) {
            Mesh.Vertex target = row.targets()[i];
            if (target.unpushed == 0) {
                waiting.add(target);
            }
            target.unpushed += amount * row.weights()[i] + Double.MIN_NORMAL;
        }
    }

    /** Gives the fall of the values, weighted by their flow. Later vertices go first, as values travel backwards. */
    private double sweep(TimeNodes nodes) {
        frame.cancellation().check();
        double change = 0;
        for (int i = active.size() - 1; i >= 0; i--) {
            Mesh.Vertex vertex = active.get(i);
            double before = vertex.upper;
            bestRow(vertex, nodes);
            change += vertex.flow * (before - vertex.upper);
        }
        return change;
    }

    /** Works out the highest action again until one stays highest; the others' bounds may stay as they are. */
    private @Nullable MeshRow bestRow(Mesh.Vertex vertex, TimeNodes nodes) {
        int action = BeliefNode.highest(vertex.actions);
        while (vertex.actions[action] > frame.floor()) {
            MeshRow row = vertex.rows[action];
            if (row == null || !row.nodes().equals(nodes)) {
                row = builder.of(vertex, action, nodes);
                vertex.rows[action] = row;
            }
            sweptEntries += row.targets().length;
            vertex.actions[action] = Math.min(vertex.actions[action], row.value());
            int highest = BeliefNode.highest(vertex.actions);
            vertex.upper = Math.max(frame.floor(), vertex.actions[highest]);
            if (highest == action) {
                return row;
            }
            action = highest;
        }
        return vertex.rows[action];
    }

    private void splitEdges(MeshRow start, LowerValues lower, double gap) {
        List<Mesh.Edge> exposed = new ArrayList<>();
        expose(start, 1, exposed);
        for (Mesh.Vertex vertex : active) {
            expose(vertex.rows[BeliefNode.highest(vertex.actions)], vertex.flow, exposed);
        }
        Map<Mesh.Vertex, Double> lowerAtVertex = new HashMap<>();
        Function<Mesh.Vertex, Double> lowerAt = vertex -> lowerAt(lower, vertex.belief, vertex.stage);
        double total = 0;
        for (Mesh.Edge edge : exposed) {
            // Sags change slowly once the lower bound has settled, so the slight ones are seldom worked out again.
            if (edge.sagRound < 0 || round - edge.sagRound > (error(edge) > 1e-3 * gap ? 0 : 4 + edge.sagRound / 2)) {
                frame.cancellation().check();
                double chord = (lowerAtVertex.computeIfAbsent(edge.one, lowerAt)
                                + lowerAtVertex.computeIfAbsent(edge.other, lowerAt))
                        / 2;
                edge.sag = Math.max(0, chord - lowerAt(lower, mesh.middleOf(edge), edge.one.stage));
                edge.sagRound = round;
            }
            total += error(edge);
        }
        blendingError = total;
        double least = 1e-3 * total / Math.max(1, exposed.size());
        double left = SHARE_TO_SPLIT * total;
        for (Mesh.Edge edge : exposed.stream()
                .filter(edge -> error(edge) > least)
                .sorted(Comparator.comparingDouble(edge -> -error(edge)))
                .toList()) {
            if (left > 0 && edge.middle == null) {
                mesh.split(edge);
            }
            left -= error(edge);
        }
        exposed.forEach(edge -> edge.exposure = 0);
        double staleLimit = 0.05 * total / Math.max(1, active.size());
        active.forEach(vertex -> dropStaleRow(vertex, staleLimit));
    }

    /** For a parabola, this is exactly what blending along the edge adds. */
    private static double error(Mesh.Edge edge) {
        return 4 * edge.exposure * edge.sag;
    }

    private static void expose(@Nullable MeshRow row, double flow, List<Mesh.Edge> exposed) {
        for (int i = 0; row != null && i < row.edges().length; i++) {
            Mesh.Edge edge = row.edges()[i];
            if (edge.exposure == 0) {
                exposed.add(edge);
            }
            edge.exposure += flow * row.exposures()[i];
        }
    }

    private static void dropStaleRow(Mesh.Vertex vertex, double staleLimit) {
        int action = BeliefNode.highest(vertex.actions);
        MeshRow row = vertex.rows[action];
        double gain = 0;
        for (int i = 0; row != null && i < row.edges().length; i++) {
            gain += row.edges()[i].middle == null ? 0 : 4 * row.exposures()[i] * row.edges()[i].sag;
        }
        if (vertex.flow * gain > staleLimit) {
            vertex.rows[action] = null;
        }
    }

    private double lowerAt(LowerValues lower, Belief belief, int stage) {
        return Math.max(frame.floor(), lower.at(belief, stage));
    }
}
