package sojourn.solver.perseus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import sojourn.backup.Backup;
import sojourn.dynamics.Belief;
import sojourn.policy.AlphaVector;
import sojourn.solver.lower.BeliefValues;

/**
 * The function UPDATE of ChronosPerseus (Kohar, Rivest and Gosselin, arXiv 2207.07825), which carries Perseus (Spaan
 * and Vlassis, 2005) over to random sojourn times. It turns the vectors V into a set V' that is no worse at any belief
 * of B. One backup often improves many beliefs, so V' needs far fewer backups than B has beliefs.
 *
 * <pre>
 * 1  B' ← B, V' ← ∅
 * 2  while B' ≠ ∅
 * 3      pick a belief ξ of B' at random
 * 4      α ← backup(V, ξ)
 * 5      if ⟨ξ, α⟩ &lt; V(ξ), α ← the best vector of V at ξ
 * 6      B' ← B' without the beliefs ς at which ⟨ς, α⟩ ≥ V(ς)
 * 7      V' ← V' ∪ {α}
 * </pre>
 *
 * A step takes several beliefs at once, to keep the threads busy; with one, it is the paper's. {@link PerseusSolve}
 * collects B and repeats the update.
 */
public final class ChronosPerseus {
    private final Backup device;
    private final BeliefValues old;
    private final IntToDoubleFunction goal;
    private final double worthwhile;
    private final double[] reached;
    private final Set<AlphaVector> improved = new LinkedHashSet<>();
    private int[] waiting;

    /**
     * Line 1.
     *
     * @param order B', in the order in which line 3 picks from it
     * @param goal the value that each belief must reach, which in the paper is V(ς)
     * @param worthwhile a backup whose belief its own batch has lifted is still kept if it adds more than this
     */
    public ChronosPerseus(Backup device, BeliefValues old, int[] order, IntToDoubleFunction goal, double worthwhile) {
        this.device = device;
        this.old = old;
        this.goal = goal;
        this.worthwhile = worthwhile;
        waiting = order;
        reached = new double[old.size()];
        Arrays.fill(reached, Double.NEGATIVE_INFINITY);
    }

    /** Lines 3 to 7, for up to {@code count} beliefs. {@code backup} takes their places in B. */
    public void step(int count, Function<int[], List<Backup.Result>> backup) {
        int[] picked = Arrays.copyOf(waiting, Math.min(count, waiting.length)); // 3
        List<Backup.Result> results = backup.apply(picked); // 4
        List<AlphaVector> fresh = new ArrayList<>();
        for (int i = 0; i < picked.length; i++) {
            int at = picked[i];
            Belief belief = old.beliefs().get(at);
            AlphaVector vector = old.worth(at, results.get(i)) > old.value(at)
                    ? results.get(i).vector()
                    : old.vector(at); // 5
            double soFar = Math.max(reached[at], BeliefValues.highest(belief, fresh));
            if (vector != null
                    && (soFar < goal.applyAsDouble(at) || belief.dot(vector.values()) > soFar + worthwhile)
                    && improved.add(vector)) { // 7
                fresh.add(vector);
            }
        }
        waiting = stillWaiting(Arrays.copyOfRange(waiting, picked.length, waiting.length), fresh); // 6
    }

    private int[] stillWaiting(int[] rest, List<AlphaVector> fresh) {
        double[] lifted = device.best(old.numbersOf(rest), fresh).value();
        int count = 0;
        for (int i = 0; i < rest.length; i++) {
            reached[rest[i]] = Math.max(reached[rest[i]], lifted[i]);
            if (reached[rest[i]] < goal.applyAsDouble(rest[i])) {
                rest[count++] = rest[i];
            }
        }
        return Arrays.copyOf(rest, count);
    }

    /** B', as places in B. Line 2 goes on until there are none. */
    public int[] waiting() {
        return waiting;
    }

    /** V'. */
    public List<AlphaVector> improved() {
        return List.copyOf(improved);
    }
}
