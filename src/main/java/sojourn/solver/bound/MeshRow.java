package sojourn.solver.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sojourn.dynamics.Branch;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.NodeWeights;
import sojourn.dynamics.Step;
import sojourn.dynamics.TimeNodes;
import sojourn.model.SparseRows;

/**
 * Where one action leads from a vertex, with each belief that follows replaced by the vertices of its simplex. A row
 * stays valid when the mesh or the time nodes get finer; it is only less tight than a new one.
 *
 * @param exposures for each edge, the sum over those beliefs of their weight times the shares of its two ends
 * @param nodes the time nodes that it was made with
 */
record MeshRow(
        double reward,
        Mesh.Vertex[] targets,
        double[] weights,
        Mesh.Edge[] edges,
        double[] exposures,
        TimeNodes nodes) {
    double value() {
        double total = reward;
        for (int i = 0; i < targets.length; i++) {
            total += weights[i] * targets[i].upper;
        }
        return total;
    }

    /** Makes rows, one at a time. */
    static final class Builder {
        private final Frame frame;
        private final Mesh mesh;
        private final List<Mesh.Vertex> targets = new ArrayList<>();
        private final List<Mesh.Edge> edges = new ArrayList<>();
        private long located;

        Builder(Frame frame, Mesh mesh) {
            this.frame = frame;
            this.mesh = mesh;
        }

        /** How many beliefs have been located, as a measure of work. */
        long located() {
            return located;
        }

        /** The row that leads from nowhere to the first decision. */
        MeshRow start(TimeNodes nodes) {
            for (Dynamics.Opening opening : frame.dynamics().openings()) {
                int observed = opening.belief().observed();
                double[] weights = opening.belief().dense(frame.dynamics().hiddenCount(observed));
                Arrays.setAll(weights, hidden -> weights[hidden] * opening.probability());
                add(0, observed, weights);
            }
            return finish(0, nodes);
        }

        MeshRow of(Mesh.Vertex vertex, int action, TimeNodes nodes) {
            frame.cancellation().check();
            Step step = frame.dynamics().step(vertex.belief.observed(), action);
            for (int i = 0; !frame.isLast(vertex.stage) && i < step.branches().size(); i++) {
                add(step.branches().get(i), vertex, nodes.of(step.branches().get(i)));
            }
            return finish(vertex.belief.dot(step.reward()), nodes);
        }

        private void add(Branch branch, Mesh.Vertex from, NodeWeights nodes) {
            double[] slots = new double[branch.slotCount()];
            branch.project(from.belief, slots);
            SparseRows emitted = branch.emissions().rows();
            double[][] byObservation =
                    new double[branch.emissions().count()][frame.dynamics().hiddenCount(branch.target())];
            for (int node = 0; node < nodes.nodeCount(); node++) {
                for (int slot = 0; slot < slots.length; slot++) {
                    double weight = slots[slot] * nodes.weight(node, branch.slotLaw()[slot]);
                    int state = branch.slotState()[slot];
                    for (int at = emitted.start()[state]; weight > 0 && at < emitted.start()[state + 1]; at++) {
                        byObservation[emitted.column()[at]][state] += weight * emitted.value()[at];
                    }
                }
                for (double[] weights : byObservation) {
                    add(frame.next(from.stage), branch.target(), weights);
                }
            }
        }

        /** Leaves the weights at zero. */
        private void add(int stage, int observed, double[] weights) {
            double total = 0;
            for (double weight : weights) {
                total += weight;
            }
            if (total == 0) {
                return;
            }
            located++;
            Mesh.Cell cell = mesh.locate(stage, observed, weights);
            for (int one = 0, at = 0; one < weights.length; one++) {
                Mesh.Vertex vertex = cell.vertices[one];
                if (vertex.weight == 0 && weights[one] > 0) {
                    targets.add(vertex);
                }
                vertex.weight += weights[one];
                double share = weights[one] / total;
                for (int other = one + 1; other < weights.length; other++, at++) {
                    double exposure = share * weights[other];
                    if (exposure > 1e-12) {
                        if (cell.edges[at].weight == 0) {
                            edges.add(cell.edges[at]);
                        }
                        cell.edges[at].weight += exposure;
                    }
                }
                weights[one] = 0;
            }
        }

        private MeshRow finish(double reward, TimeNodes nodes) {
            MeshRow row = new MeshRow(
                    reward,
                    targets.toArray(new Mesh.Vertex[0]),
                    new double[targets.size()],
                    edges.toArray(new Mesh.Edge[0]),
                    new double[edges.size()],
                    nodes);
            for (int i = 0; i < row.targets.length; i++) {
                row.weights[i] = row.targets[i].weight;
                row.targets[i].weight = 0;
            }
            for (int i = 0; i < row.edges.length; i++) {
                row.exposures[i] = row.edges[i].weight;
                row.edges[i].weight = 0;
            }
            targets.clear();
            edges.clear();
            return row;
        }
    }
}
