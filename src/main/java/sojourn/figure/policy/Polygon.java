package sojourn.figure.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A convex polygon, or a segment, in the weights of a section. Corners may carry further coordinates behind the
 * weights, which cutting interpolates.
 */
record Polygon(List<double[]> corners) {
    static Polygon whole(Section section) {
        return new Polygon(
                IntStream.range(0, section.size()).mapToObj(section::corner).toList());
    }

    boolean isEmpty() {
        return corners.isEmpty();
    }

    /** The part where a linear function is not negative. */
    Polygon where(ToDoubleFunction<double[]> linear) {
        boolean whole = true;
        for (int i = 0; whole && i < corners.size(); i++) {
            whole = linear.applyAsDouble(corners.get(i)) >= 0;
        }
        if (whole) {
            return this;
        }
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            double[] corner = corners.get(i);
            if (linear.applyAsDouble(corner) >= 0) {
                kept.add(corner);
            }
            // A segment has one side, not two.
            if (corners.size() > 2 || i == 0) {
                crossing(corner, next(i), linear).ifPresent(kept::add);
            }
        }
        return new Polygon(kept);
    }

    /** The line along which a linear function is zero, as its two ends; fewer if it misses. */
    List<double[]> zeros(ToDoubleFunction<double[]> linear) {
        return IntStream.range(0, corners.size())
                .mapToObj(i -> linear.applyAsDouble(corners.get(i)) == 0
                        ? Optional.of(corners.get(i))
                        : crossing(corners.get(i), next(i), linear))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<double[]> crossing(double[] from, double[] to, ToDoubleFunction<double[]> linear) {
        double here = linear.applyAsDouble(from);
        double there = linear.applyAsDouble(to);
        return (here > 0 && there < 0) || (here < 0 && there > 0)
                ? Optional.of(between(from, to, here / (here - there)))
                : Optional.empty();
    }

    static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
        return point;
    }

    double[] next(int corner) {
        return corners.get((corner + 1) % corners.size());
    }

    /** The part that also lies in another polygon of the same section. */
    Polygon and(Polygon other) {
        Polygon common = where(point -> point[1] - other.least(1)).where(point -> other.most(1) - point[1]);
        for (int i = 0; other.corners.get(0).length > 2 && i < other.corners.size() && !common.isEmpty(); i++) {
            double[] from = other.corners.get(i);
            double[] to = other.next(i);
            if (distance(from, to) > 1e-10) {
                common = common.where(point -> turn(from, to, point));
            }
        }
        return common;
    }

    /** Its share of a section of two or three corners. */
    double share() {
        if (isEmpty()) {
            return 0;
        }
        if (corners.get(0).length == 2) {
            return most(1) - least(1);
        }
        return IntStream.range(0, corners.size())
                .mapToDouble(i -> turn(corners.get(0), corners.get(i), next(i)))
                .sum();
    }

    double[] middle() {
        return IntStream.range(0, corners.get(0).length)
                .mapToDouble(
                        i -> corners.stream().mapToDouble(corner -> corner[i]).sum() / corners.size())
                .toArray();
    }

    double least(int coordinate) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] corner : corners) {
            least = Math.min(least, corner[coordinate]);
        }
        return least;
    }

    double most(int coordinate) {
        double most = Double.NEGATIVE_INFINITY;
        for (double[] corner : corners) {
            most = Math.max(most, corner[coordinate]);
        }
        return most;
    }

    static double distance(double[] from, double[] to) {
        return Math.hypot(to[1] - from[1], to[2] - from[2]);
    }

    /** Positive if the way from the first point through the second turns left to the third. */
    private static double turn(double[] a, double[] b, double[] c) {
        return (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
    }
}
