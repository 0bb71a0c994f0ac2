package sojourn.figure.convergence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one solve went, iteration by iteration. */
public record Trace(String label, List<Point> points) {
    /**
     * The state after an iteration, in the model's own sign.
     *
     * @param bound the limit on the other side of the optimum, or null
     */
    public record Point(
            int iteration,
            double seconds,
            double value,
            @Nullable Double bound,
            double residual,
            int vectors) {}

    public Trace {
        points = List.copyOf(points);
    }

    /** How long the run had taken at its last point. */
    public double seconds() {
        return points.isEmpty() ? 0 : points.get(points.size() - 1).seconds();
    }
}
