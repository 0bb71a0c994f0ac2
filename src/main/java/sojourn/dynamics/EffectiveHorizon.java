package sojourn.dynamics;

import java.util.Arrays;
import sojourn.law.DiscountedLaw;
import sojourn.model.ActionTables;
import sojourn.model.ResolvedModel;
import sojourn.model.SparseRows;

/** H: the largest expected discounted number of decisions. */
public final class EffectiveHorizon {
    private static final int ENOUGH_STEPS = 300;

    private EffectiveHorizon() {}

    /**
     * At least H, and close to it. If k decisions count for at most c and leave a weight of at most m, all of them
     * count for at most c / (1 - m); this holds when some moves take no time, too.
     */
    public static double of(Dynamics dynamics) {
        ResolvedModel model = dynamics.resolved();
        Integer horizon = dynamics.model().horizon();
        double best = horizon == null ? Double.POSITIVE_INFINITY : horizon;
        if (dynamics.discountRate() == 0) {
            return best;
        }
        double[] left = new double[model.stateCount()];
        Arrays.fill(left, 1);
        double[] counted = new double[left.length];
        boolean even =
                dynamics.laws().stream().map(DiscountedLaw::laplace).distinct().count() == 1;
        for (int step = 0; step < ENOUGH_STEPS || (Double.isInfinite(best) && step <= left.length); step++) {
            left = ahead(dynamics, left, 0);
            counted = ahead(dynamics, counted, 1);
            double most = Arrays.stream(left).max().orElse(0);
            if (most < 1 - 1e-14) {
                best = Math.min(best, Arrays.stream(counted).max().orElse(1) / (1 - most));
            }
            if (even || most < 0.01) {
                break;
            }
        }
        return Math.max(1, best);
    }

    /** For each state: {@code now}, plus the most that an action makes of the discounted values of the next state. */
    public static double[] ahead(Dynamics dynamics, double[] values, double now) {
        double[] next = new double[values.length];
        double[] discounts =
                dynamics.laws().stream().mapToDouble(DiscountedLaw::laplace).toArray();
        for (ActionTables action : dynamics.resolved().actions()) {
            SparseRows moves = action.transitions();
            for (int from = 0; from < next.length; from++) {
                double total = now;
                for (int at = moves.start()[from]; at < moves.start()[from + 1]; at++) {
                    total += moves.value()[at] * discounts[action.lawOf()[at]] * values[moves.column()[at]];
                }
                next[from] = Math.max(next[from], total);
            }
        }
        return next;
    }
}
