package sojourn.solver.upper.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Branch;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.Emissions;
import sojourn.dynamics.time.NodeWeights;
import sojourn.dynamics.time.TimeNodes;
import sojourn.model.resolve.SparseRows;

/**
 * Steps through the beliefs that follow a belief and an action, without making an object for each. Within an observation
 * they follow the time nodes, so that each most often lies near the last. For one thread.
 */
final class Outcomes {
    private final Dynamics dynamics;

    /** By the number of hidden states. */
    private final double[][] scratch;

    private double[] slots = new double[0];
    private double[] byNode = new double[0];
    private double[] byObservation = new double[0];
    private double[] weights = new double[0];
    private double total;
    private int nodeAt;
    private int nodesEnd;
    private int observationAt;
    private int observationsEnd;
    private long count;

    Outcomes(Dynamics dynamics) {
        this.dynamics = dynamics;
        scratch = IntStream.rangeClosed(0, dynamics.mostHiddenStates())
                .mapToObj(double[]::new)
                .toArray(double[][]::new);
    }

    /** How many there have been, as a measure of work. */
    long count() {
        return count;
    }

    /** Goes to just before the first belief of one branch of the action. */
    void start(Belief belief, Branch branch, TimeNodes nodes) {
        weights = scratch[dynamics.hiddenCount(branch.target())];
        project(belief, branch, nodes.of(branch.lawGroup()));
        tabulate(branch.emissions());
        nodeAt = 0;
        observationAt = 0;
    }

    /** Goes to the next belief that can occur, and says whether there is one. */
    boolean next() {
        total = 0;
        while (total == 0 && observationAt < observationsEnd && nodeAt < nodesEnd) {
            weigh();
            nodeAt += weights.length;
            if (nodeAt == nodesEnd) {
                nodeAt = 0;
                observationAt += weights.length;
            }
            count++;
        }
        return total > 0;
    }

    /** A discounted weight for each hidden state, which the caller may change. */
    double[] weights() {
        return weights;
    }

    double total() {
        return total;
    }

    private void weigh() {
        double sum = 0;
        for (int state = 0; state < weights.length; state++) {
            weights[state] = byNode[nodeAt + state] * byObservation[observationAt + state];
            sum += weights[state];
        }
        total = sum;
    }

    private void project(Belief belief, Branch branch, NodeWeights nodes) {
        nodesEnd = nodes.nodeCount() * weights.length;
        slots = zeros(slots, branch.slotCount());
        byNode = zeros(byNode, nodesEnd);
        branch.project(belief, slots);
        for (int slot = 0; slot < branch.slotCount(); slot++) {
            int from = branch.slotLaw()[slot];
            for (int at = branch.slotState()[slot]; at < nodesEnd; at += weights.length, from += nodes.lawCount()) {
                byNode[at] += slots[slot] * nodes.weights()[from];
            }
        }
    }

    private void tabulate(Emissions emissions) {
        observationsEnd = emissions.count() * weights.length;
        byObservation = zeros(byObservation, observationsEnd);
        SparseRows rows = emissions.rows();
        for (int state = 0; state < weights.length; state++) {
            for (int at = rows.start()[state]; at < rows.start()[state + 1]; at++) {
                byObservation[rows.column()[at] * weights.length + state] = rows.value()[at];
            }
        }
    }

    private static double[] zeros(double[] buffer, int length) {
        if (buffer.length < length) {
            return new double[length];
        }
        Arrays.fill(buffer, 0, length, 0);
        return buffer;
    }
}
