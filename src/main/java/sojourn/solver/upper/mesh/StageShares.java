package sojourn.solver.upper.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How the visits to one chart are spread over the stages. Successive turns draw stages that spread evenly over them. */
final class StageShares {
    private static final double GOLDEN = 0.6180339887498949;

    /** A stage that stands for a share of the visits. */
    record Sample(int stage, double share) {}

    /** The visits before each stage, and then all of them. */
    private final double[] before;

    StageShares(double[] visits) {
        before = new double[visits.length + 1];
        for (int stage = 0; stage < visits.length; stage++) {
            before[stage + 1] = before[stage] + visits[stage];
        }
    }

    int draw(int turn) {
        return draw(0, before.length - 1, turn);
    }

    private int draw(int from, int to, int turn) {
        double wanted = before[from] + (turn + 1) * GOLDEN % 1 * (before[to] - before[from]);
        int found = Arrays.binarySearch(before, from, to, wanted);
        return found < 0 ? -found - 2 : found;
    }

    /** The value changes its shape fastest near the end, so each sample stands for twice as many stages as the one after it. */
    List<Sample> samples(int turn) {
        List<Sample> samples = new ArrayList<>();
        for (int to = before.length - 1, length = 1; to > 0; to -= length, length *= 2) {
            int from = Math.max(0, to - length);
            if (before[to] > before[from]) {
                samples.add(new Sample(draw(from, to, turn), (before[to] - before[from]) / before[before.length - 1]));
            }
        }
        return samples.isEmpty() ? List.of(new Sample(0, 1)) : samples;
    }
}
