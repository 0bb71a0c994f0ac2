package sojourn.law.fit;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import sojourn.law.Density;
import sojourn.law.Law;

/** The log-likelihood of a sample under any density. Logged values are rounded and so repeat; each is priced once. */
final class Likelihood {
    private record Tally(double[] values, int[] counts) {
        static Tally of(double[] sorted) {
            int[] starts = IntStream.rangeClosed(0, sorted.length)
                    .filter(i -> i == 0 || i == sorted.length || sorted[i] != sorted[i - 1])
                    .toArray();
            return new Tally(
                    IntStream.range(1, starts.length)
                            .mapToDouble(i -> sorted[starts[i - 1]])
                            .toArray(),
                    IntStream.range(1, starts.length)
                            .map(i -> starts[i] - starts[i - 1])
                            .toArray());
        }

        double sum(DoubleUnaryOperator term) {
            double total = 0;
            for (int i = 0; i < values.length; i++) {
                total += counts[i] * term.applyAsDouble(values[i]);
            }
            return total;
        }
    }

    private final Tally complete;
    private final Tally cutShort;

    Likelihood(Sample sample) {
        complete = Tally.of(sample.complete());
        cutShort = Tally.of(sample.cutShort());
    }

    double logOf(Law law) {
        Density density = law.parts().get(0).density();
        return complete.sum(density::logDensity) + cutShort.sum(x -> logSurvival(density, x));
    }

    private static double logSurvival(Density density, double x) {
        double survival = density.survival(x);
        if (survival > 1e-290 || x >= density.max()) {
            return Math.log(survival);
        }
        // Where the tail underflows, the hazard is the slope of the log-density.
        double step = 1e-6 * Math.abs(x);
        return density.logDensity(x) - Math.log((density.logDensity(x) - density.logDensity(x + step)) / step);
    }
}
