package sojourn.solver.bound;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Branch;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.NodeWeights;
import sojourn.dynamics.Step;
import sojourn.dynamics.TimeNodes;
import sojourn.law.DiscountedLaw;
import sojourn.model.SparseRows;

/**
 * The fast informed bound: the value of each action if the agent learnt, one decision late, the state that it was in.
 * It is worked out from above, so it is a bound wherever the work is ended.
 */
final class InformedBound {
    private static final long MOST_WORK = 1_500_000_000L;
    private static final int MOST_SWEEPS = 20_000;

    private final Frame frame;
    private final Dynamics dynamics;
    private final int actionCount;

    /** By site, then by hidden state and, within that, by action. Null until the stage has been worked out. */
    private final double[] @Nullable [] actionValues;

    /** By site and hidden state: the best of the action values. */
    private final double[] @Nullable [] stateValues;

    private final IntArrayList seen = new IntArrayList();
    private double[] sums = new double[0];
    private boolean[] isSeen = new boolean[0];
    private long work;

    InformedBound(Frame frame) {
        this.frame = frame;
        dynamics = frame.dynamics();
        actionCount = dynamics.actionCount();
        actionValues = new double[frame.stages() * dynamics.observedCount()][];
        stateValues = new double[actionValues.length][];
    }

    void compute(TimeNodes nodes) {
        if (frame.ends()) {
            for (int stage = frame.stages() - 1; stage >= 0; stage--) {
                sweep(stage, nodes, true);
            }
            return;
        }
        // Sweeps that take the state as known are cheaper, and bring the values most of the way down.
        for (boolean informed : new boolean[] {false, true}) {
            work = 0;
            for (int sweep = 0; sweep < MOST_SWEEPS && work < MOST_WORK; sweep++) {
                if (sweep(0, nodes, informed) * frame.decisions()
                        <= 1e-4 * Math.abs(dynamics.atStart(belief -> at(belief, 0)))) {
                    break;
                }
            }
        }
    }

    /** Each action's bound at a belief, which is minus infinity where the action is forbidden. */
    double[] actionsAt(Belief belief, int stage) {
        double[] table = actionValues[frame.site(stage, belief.observed())];
        double[] values = new double[actionCount];
        if (table == null) {
            Arrays.fill(values, frame.ceiling());
            return values;
        }
        for (int i = 0; i < belief.size(); i++) {
            int first = belief.hidden()[i] * actionCount;
            double probability = belief.probability()[i];
            for (int action = 0; action < values.length; action++) {
                values[action] += probability * table[first + action];
            }
        }
        return values;
    }

    double at(Belief belief, int stage) {
        return best(actionsAt(belief, stage), 0, actionCount, frame.floor());
    }

    /** The bound where each hidden state is certain. */
    double[] corners(int stage, int observed) {
        return values(stateValues, frame.site(stage, observed), dynamics.hiddenCount(observed))
                .clone();
    }

    static double best(double[] values, int from, int count, double floor) {
        double best = floor;
        for (int i = from; i < from + count; i++) {
            best = values[i] > best ? values[i] : best;
        }
        return best;
    }

    private double[] values(double[] @Nullable [] tables, int site, int size) {
        double[] table = tables[site];
        if (table == null) {
            table = new double[size];
            Arrays.fill(table, frame.ceiling());
            tables[site] = table;
        }
        return table;
    }

    /** Gives the most that a state's value fell. */
    private double sweep(int stage, TimeNodes nodes, boolean informed) {
        double change = 0;
        for (int observed = dynamics.observedCount() - 1; observed >= 0; observed--) {
            int count = dynamics.hiddenCount(observed);
            double[] table = values(actionValues, frame.site(stage, observed), count * actionCount);
            for (int action = 0; action < actionCount; action++) {
                frame.cancellation().check();
                Step step = dynamics.step(observed, action);
                double[] values = step.reward().clone();
                for (int i = 0; !frame.isLast(stage) && i < step.branches().size(); i++) {
                    addLater(step.branches().get(i), frame.next(stage), nodes, informed, values);
                }
                for (int hidden = 0; hidden < count; hidden++) {
                    int at = hidden * actionCount + action;
                    table[at] = values[hidden] < table[at] ? values[hidden] : table[at];
                }
            }
            double[] states = values(stateValues, frame.site(stage, observed), count);
            for (int hidden = 0; hidden < count; hidden++) {
                double best = best(table, hidden * actionCount, actionCount, frame.floor());
                change = Math.max(change, states[hidden] - best);
                states[hidden] = best;
            }
        }
        return change;
    }

    private void addLater(Branch branch, int stage, TimeNodes nodes, boolean informed, double[] values) {
        int site = frame.site(stage, branch.target());
        int count = dynamics.hiddenCount(branch.target());
        double[] states = values(stateValues, site, count);
        double[] table = values(actionValues, site, count * actionCount);
        double[] discounts = dynamics.lawGroups().get(branch.lawGroup()).laws().stream()
                .mapToDouble(DiscountedLaw::laplace)
                .toArray();
        int[] start = branch.moves().start();
        int[] slot = branch.moves().column();
        double[] probability = branch.moves().value();
        work += slot.length;
        for (int from = 0; from < values.length; from++) {
            if (!informed || start[from + 1] - start[from] <= 1) {
                for (int at = start[from]; at < start[from + 1]; at++) {
                    values[from] += probability[at]
                            * discounts[branch.slotLaw()[slot[at]]]
                            * states[branch.slotState()[slot[at]]];
                }
            } else if (hasOneLaw(branch, from)) {
                values[from] += afterNode(branch, from, discounts, 0, table);
            } else {
                NodeWeights weights = nodes.of(branch);
                for (int node = 0; node < weights.nodeCount(); node++) {
                    values[from] += afterNode(branch, from, weights.weights(), node * weights.lawCount(), table);
                }
            }
        }
    }

    private static boolean hasOneLaw(Branch branch, int from) {
        SparseRows moves = branch.moves();
        for (int at = moves.start()[from] + 1; at < moves.start()[from + 1]; at++) {
            if (branch.slotLaw()[moves.column()[at]] != branch.slotLaw()[moves.column()[at - 1]]) {
                return false;
            }
        }
        return true;
    }

    /** The value after one node from one state, with the best next action for each observation. */
    private double afterNode(Branch branch, int from, double[] byLaw, int firstLaw, double[] table) {
        SparseRows moves = branch.moves();
        SparseRows emitted = branch.emissions().rows();
        int width = actionCount + 1;
        if (isSeen.length < branch.emissions().count()) {
            isSeen = new boolean[branch.emissions().count()];
            sums = new double[isSeen.length * width];
        }
        for (int at = moves.start()[from]; at < moves.start()[from + 1]; at++) {
            int state = branch.slotState()[moves.column()[at]];
            double weight = moves.value()[at] * byLaw[firstLaw + branch.slotLaw()[moves.column()[at]]];
            for (int entry = emitted.start()[state]; weight > 0 && entry < emitted.start()[state + 1]; entry++) {
                int observation = emitted.column()[entry];
                double share = weight * emitted.value()[entry];
                if (!isSeen[observation]) {
                    isSeen[observation] = true;
                    seen.add(observation);
                }
                for (int action = 0; action < actionCount; action++) {
                    sums[observation * width + action] += share * table[state * actionCount + action];
                }
                sums[observation * width + actionCount] += share * frame.floor();
                work += actionCount;
            }
        }
        double total = 0;
        for (int i = 0; i < seen.size(); i++) {
            int first = seen.get(i) * width;
            total += best(sums, first, width, Double.NEGATIVE_INFINITY);
            Arrays.fill(sums, first, first + width, 0);
            isSeen[seen.get(i)] = false;
        }
        seen.elementsCount = 0;
        return total;
    }
}
