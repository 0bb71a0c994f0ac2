package sojourn.model.resolve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.Internal;
import sojourn.law.Law;

/**
 * The numbers of one action, over all states. Where it drifts or has a deadline, its moves and laws are the computed ones.
 *
 * @param transitions a row for each state left, empty where the action is forbidden
 * @param lawOf for each entry of {@code transitions}, an index into {@link ResolvedModel#laws()}
 * @param payoffOf for each entry of {@code transitions}, what it pays; under drift, without the rates
 * @param observations a row for each state arrived in, empty where the action never arrives. A model without
 *     observations has one, which is certain, and so has a model whose reading is exact.
 * @param readings the law of an exact reading, by each state that the action can arrive in; otherwise empty
 * @param accrued for each state left, the expected discounted reward that no constant rate of a payoff accounts for;
 *     empty if there is none
 * @param process how a move really goes, or null if these tables are as they were written
 */
@Internal
public record ActionTables(
        SparseRows transitions,
        int[] lawOf,
        Payoff[] payoffOf,
        SparseRows observations,
        Map<Integer, Law> readings,
        double[] accrued,
        @Nullable MoveProcess process) {

    public boolean isAllowed(int state) {
        return transitions.start()[state + 1] > transitions.start()[state];
    }

    /** What rates that vary and jumps are expected to pay during a move from a state. */
    public double accruedFrom(int state) {
        return accrued.length == 0 ? 0 : accrued[state];
    }

    /** The entry of {@code transitions} for a move that is possible. */
    public int entryOf(int from, int to) {
        return Arrays.binarySearch(
                transitions.column(), transitions.start()[from], transitions.start()[from + 1], to);
    }

    /** These tables for a model whose states are copies of this one's. Moves still end in the states of the same numbers. */
    ActionTables copiedFrom(int[] original) {
        int[] entries = Arrays.stream(original).flatMap(transitions::entries).toArray();
        return new ActionTables(
                transitions.rows(original),
                Arrays.stream(entries).map(entry -> lawOf[entry]).toArray(),
                Arrays.stream(entries).mapToObj(entry -> payoffOf[entry]).toArray(Payoff[]::new),
                observations.rows(original),
                readings,
                accrued.length == 0
                        ? accrued
                        : Arrays.stream(original)
                                .mapToDouble(state -> accrued[state])
                                .toArray(),
                null);
    }

    /** With the moves from some states given a weight in place of their probabilities. */
    ActionTables weighted(BitSet states, double weight) {
        double[] values = transitions.value().clone();
        states.stream().flatMap(transitions::entries).forEach(at -> values[at] = weight);
        return new ActionTables(
                new SparseRows(transitions.start(), transitions.column(), values),
                lawOf,
                payoffOf,
                observations,
                readings,
                accrued,
                null);
    }

    boolean paysNothingFrom(int state) {
        return accruedFrom(state) == 0 && transitions.entries(state).allMatch(at -> payoffOf[at].isNothing());
    }
}
