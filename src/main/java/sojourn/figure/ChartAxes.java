package sojourn.figure;

import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.NumberAxis;
import org.jspecify.annotations.Nullable;

/** The axes of charts, numbered alike in every locale. */
public final class ChartAxes {
    private ChartAxes() {}

    /** An axis that fits its numbers, whether or not they are near 0. */
    public static NumberAxis linear(@Nullable String name) {
        NumberAxis axis = new NumberAxis(name);
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        axis.setAutoRangeIncludesZero(false);
        return axis;
    }

    /** An axis of whole numbers, from 0. */
    public static NumberAxis counting(@Nullable String name) {
        NumberAxis axis = new NumberAxis(name);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        return axis;
    }

    /** The least length of an axis for some values, so that a flat curve looks flat and its ticks read differently. */
    public static double leastLength(DoubleStream values, double share) {
        double size = values.filter(Double::isFinite).map(Math::abs).max().orElse(0);
        return size < 1e-12 ? 1 : share * size;
    }
}
