package sojourn.model.resolve;

import com.carrotsearch.hppc.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One action's moves and the laws of their times, before observations and rewards join them.
 *
 * @param lawOf for each entry of {@code transitions}, the number of its law; -1 where that is missing or bad
 * @param accrued for each state left, what a drift is expected to pay on the way; empty without a drift
 */
record TimedMoves(
        SparseRows transitions,
        int[] lawOf,
        double[] accrued,
        @Nullable MoveProcess process) {
    /** Gathers the moves state by state, each state's in the order of their ends. */
    static final class Builder {
        private final SparseRows.Builder rows = new SparseRows.Builder();
        private final IntArrayList lawOf = new IntArrayList();

        void add(int to, double probability, int law) {
            rows.add(to, probability);
            lawOf.add(law);
        }

        void endRow() {
            rows.endRow();
        }

        TimedMoves build(double[] accrued, MoveProcess process) {
            return new TimedMoves(rows.build(), lawOf.toArray(), accrued, process);
        }
    }
}
