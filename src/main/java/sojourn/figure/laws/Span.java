package sojourn.figure.laws;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import sojourn.law.Law;

/** The stretch of an axis that shows some laws. It is logarithmic where their scales are too far apart for a plain one. */
record Span(double from, double to, boolean logarithmic) {
    private static final int EVEN_STEPS = 200;
    private static final int CLOSE_STEPS = 80;
    private static final double FAR_APART = 25;
    private static final double TAIL = 0.002;

    static Span of(List<Law> laws) {
        List<Law> pieces = laws.stream().flatMap(Span::pieces).toList();
        double low =
                pieces.stream().mapToDouble(law -> law.quantile(TAIL)).min().orElse(0);
        double high = Math.min(
                1e300,
                pieces.stream().mapToDouble(law -> law.quantile(1 - TAIL)).max().orElse(1));
        double[] medians =
                pieces.stream().mapToDouble(law -> law.quantile(0.5)).sorted().toArray();
        double leastMedian = medians.length == 0 ? 0 : medians[0];
        if (low > 0 && Math.max(high / 3, medians[medians.length - 1]) > FAR_APART * leastMedian) {
            return new Span(Math.max(low, leastMedian / 1e4) / 1.3, high * 1.3, true);
        }
        double margin = high > low ? 0.08 * (high - low) : high == 0 ? 1 : 0.25 * Math.abs(high);
        boolean fromZero = low >= 0 && (low < 0.7 * high || low == high);
        return new Span(fromZero ? 0 : low - margin, high + margin, false);
    }

    /** Each point mass and each density by itself, so that a rare part of a mixture still shows. */
    private static Stream<Law> pieces(Law law) {
        return Stream.concat(
                law.atoms().stream().map(atom -> Law.fixed(atom.value())),
                law.parts().stream().map(part -> Law.of(part.density())));
    }

    /** Where to work out a law's density: all along, more closely at its peaks, and on both sides of its ends. */
    double[] points(Law law) {
        DoubleStream close = law.parts().stream().map(Law.Part::density).flatMapToDouble(density -> {
            Law alone = Law.of(density);
            Span core =
                    new Span(Math.max(from, alone.quantile(1e-5)), Math.min(to, alone.quantile(1 - 1e-5)), logarithmic);
            return DoubleStream.concat(
                    core.steps(CLOSE_STEPS),
                    DoubleStream.of(
                            Math.nextDown(density.min()), density.min(), density.max(), Math.nextUp(density.max())));
        });
        return DoubleStream.concat(steps(EVEN_STEPS), close)
                .filter(x -> x >= from && x <= to)
                .sorted()
                .distinct()
                .toArray();
    }

    DoubleStream steps(int count) {
        return IntStream.rangeClosed(0, count)
                .mapToDouble(i ->
                        logarithmic ? from * Math.pow(to / from, (double) i / count) : from + (to - from) * i / count);
    }

    /** The height of a law's curve, such that areas under it are probabilities. */
    double height(Law law, double x) {
        return law.density(x) * (logarithmic ? x * Math.log(10) : 1);
    }

    String heightName() {
        return logarithmic ? "Density per decade" : "Density";
    }

    ValueAxis axis(String label) {
        ValueAxis axis = logarithmic ? decades(label) : new NumberAxis(label);
        axis.setRange(from, to);
        return axis;
    }

    private static LogAxis decades(String label) {
        LogAxis axis = new LogAxis(label + ", log scale");
        axis.setSmallestValue(Double.MIN_NORMAL);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        axis.setMinorTickMarksVisible(true);
        axis.setMinorTickCount(9);
        axis.setNumberFormatOverride(
                new DecimalFormat("0.############", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return axis;
    }
}
