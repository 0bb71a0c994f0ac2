package sojourn.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.Internal;
import sojourn.dynamics.time.NodeWeights;
import sojourn.dynamics.time.TimeNodes;
import sojourn.model.resolve.SparseRows;

/**
 * A belief that can follow an action under some time nodes.
 *
 * @param weight its discounted probability
 * @param observation the model's number of the observation that leads to it
 */
@Internal
public record Successor(double weight, Belief belief, int node, int observation) {
    /** Every successor of a belief under an allowed action. */
    public static List<Successor> of(Dynamics dynamics, TimeNodes nodes, Belief belief, int action) {
        List<Successor> successors = new ArrayList<>();
        for (Branch branch : dynamics.step(belief.observed(), action).branches()) {
            double[] slots = new double[branch.slotCount()];
            branch.project(belief, slots);
            int[] reached = Belief.support(slots);
            int[] sizes = sizes(branch, reached);
            for (int node = 0; node < nodes.of(branch.lawGroup()).nodeCount(); node++) {
                addNode(branch, slots, reached, sizes, nodes.of(branch.lawGroup()), node, successors);
            }
        }
        successors.replaceAll(next -> next.sharingStatesWith(belief));
        return successors;
    }

    /** Most moves leave the same states possible, and the list of those is a third of a belief's memory. */
    private Successor sharingStatesWith(Belief before) {
        return Arrays.equals(belief.hidden(), before.hidden())
                ? new Successor(
                        weight, new Belief(belief.observed(), before.hidden(), belief.probability()), node, observation)
                : this;
    }

    /** For each observation, how many of the slots reached can give it. */
    private static int[] sizes(Branch branch, int[] reached) {
        SparseRows emitted = branch.emissions().rows();
        int[] sizes = new int[branch.emissions().count()];
        for (int slot : reached) {
            int state = branch.slotState()[slot];
            for (int at = emitted.start()[state]; at < emitted.start()[state + 1]; at++) {
                sizes[emitted.column()[at]]++;
            }
        }
        return sizes;
    }

    private static void addNode(
            Branch branch,
            double[] slots,
            int[] reached,
            int[] sizes,
            NodeWeights weights,
            int node,
            List<Successor> out) {
        SparseRows emitted = branch.emissions().rows();
        @Nullable
        WeightedStates[] byObservation = new WeightedStates[branch.emissions().count()];
        for (int slot : reached) {
            double weight = slots[slot] * weights.weight(node, branch.slotLaw()[slot]);
            int state = branch.slotState()[slot];
            for (int at = emitted.start()[state]; weight > 0 && at < emitted.start()[state + 1]; at++) {
                WeightedStates states = byObservation[emitted.column()[at]];
                if (states == null) {
                    states = new WeightedStates(branch.target(), sizes[emitted.column()[at]]);
                    byObservation[emitted.column()[at]] = states;
                }
                states.add(state, weight * emitted.value()[at]);
            }
        }
        for (int column = 0; column < byObservation.length; column++) {
            WeightedStates states = byObservation[column];
            if (states != null) {
                out.add(new Successor(
                        states.total(),
                        states.belief(),
                        node,
                        branch.emissions().observations()[column]));
            }
        }
    }
}
