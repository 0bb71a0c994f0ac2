package sojourn.dynamics;

import java.util.ArrayList;
import java.util.List;
import sojourn.Internal;

/** Regular meshes over the beliefs of a few states. */
@Internal
public final class Simplex {
    private Simplex() {}

    /** Every list of {@code states} probabilities that are multiples of 1 / {@code steps}, the first rising slowest. */
    public static List<double[]> mesh(int states, int steps) {
        List<double[]> points = new ArrayList<>();
        fill(new double[states], 0, steps, steps, points);
        return points;
    }

    /** How many points {@link #mesh} gives. */
    public static double meshSize(int states, int steps) {
        double size = 1;
        for (int i = 1; i < states && size < Double.MAX_VALUE; i++) {
            size = size * (steps + i) / i;
        }
        return size;
    }

    private static void fill(double[] point, int at, int left, int steps, List<double[]> points) {
        if (at == point.length - 1) {
            point[at] = (double) left / steps;
            points.add(point.clone());
            return;
        }
        for (int share = 0; share <= left; share++) {
            point[at] = (double) share / steps;
            fill(point, at + 1, left - share, steps, points);
        }
    }
}
