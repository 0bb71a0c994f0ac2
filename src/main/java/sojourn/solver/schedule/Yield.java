package sojourn.solver.schedule;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import sojourn.solver.core.Tuning;

/** What one part of a solve has lately gained for its work. */
final class Yield {
    /** The sums so far, after each of its steps. */
    private final DoubleArrayList works = DoubleArrayList.from(0);

    private final DoubleArrayList gains = DoubleArrayList.from(0);

    void add(double work, double gain) {
        works.add(work() + work);
        gains.add(gains.get(gains.size() - 1) + (Double.isFinite(gain) ? gain : 0));
    }

    double work() {
        return works.get(works.size() - 1);
    }

    /** The gain over the last part of the work, which is about as much as is still to come. */
    double recentGain() {
        return gains.get(gains.size() - 1) - gains.get(firstRecent());
    }

    private double rate() {
        return Math.max(0, recentGain()) / (1 + work() - works.get(firstRecent()));
    }

    private int firstRecent() {
        return lastStepWithin((1 - Tuning.RECENT_WORK) * work());
    }

    private int lastStepWithin(double work) {
        int found = Arrays.binarySearch(works.buffer, 0, works.size(), work);
        return found < 0 ? -found - 2 : found;
    }

    /** What it had gained by the time that it had done so much work. */
    double gainAfter(double work) {
        int step = lastStepWithin(work);
        return step == works.size() - 1
                ? gains.get(step)
                : gains.get(step)
                        + (gains.get(step + 1) - gains.get(step))
                                * (work - works.get(step))
                                / (works.get(step + 1) - works.get(step));
    }

    /**
     * Whether this, the upper bound's, is to go before the lower bound's. The one that gains faster gets more work. Only the
     * upper one gets more for a greater lead, since a policy's gains come in leaps, after which there is little left to gain.
     */
    boolean goesBefore(Yield lower) {
        double lead = (rate() + Double.MIN_NORMAL) / (lower.rate() + Double.MIN_NORMAL);
        double share = lead > 1
                ? Math.max(Tuning.LEAST_SHARE, Math.min(Tuning.MOST_SHARE, Math.cbrt(lead)))
                : 1 / Tuning.LEAST_SHARE;
        return work() <= share * lower.work();
    }
}
