package sojourn.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Expectations under a law from its density alone, by the tanh-sinh rule, which the laws themselves do not use. Their
 * quantiles only say where to cut the axis: wrong ones would lose mass, not hide a fault.
 */
final class Quadrature {
    private static final double STEP = 1.0 / 12;
    private static final double[] CUTS = {
        1e-12, 1e-8, 1e-5, 1e-3, 0.03, 0.2, 0.5, 0.8, 0.97, 0.999, 1 - 1e-5, 1 - 1e-8, 1 - 1e-12
    };

    private final Law law;
    private final List<double[]> cuts;

    Quadrature(Law law) {
        this.law = law;
        cuts = law.parts().stream().map(part -> cutsOf(part.density())).toList();
    }

    private static double[] cutsOf(Density density) {
        double[] inner = Arrays.stream(CUTS).map(Law.of(density)::quantile).toArray();
        double width = inner[inner.length - 1] - inner[0];
        DoubleStream outer = IntStream.range(0, 24)
                .mapToDouble(i -> width * Math.pow(4, i))
                .takeWhile(reach -> reach == width || density.logDensity(inner[inner.length - 1] + reach / 4) > -200)
                .flatMap(reach -> DoubleStream.of(inner[0] - reach, inner[inner.length - 1] + reach));
        DoubleStream decades = IntStream.range(-100, 10)
                .mapToDouble(i -> Math.pow(1000, i))
                .filter(x -> x > inner[0] && x < inner[inner.length - 1]);
        DoubleStream kinks = DoubleStream.of(density instanceof Triangular triangular ? triangular.mode() : 0);
        return Stream.of(Arrays.stream(inner), outer, decades, kinks)
                .flatMapToDouble(points -> points)
                .map(x -> Math.max(density.min(), Math.min(density.max(), x)))
                .sorted()
                .distinct()
                .toArray();
    }

    double expect(DoubleUnaryOperator function) {
        return expectUpTo(Double.POSITIVE_INFINITY, function);
    }

    double expectUpTo(double end, DoubleUnaryOperator function) {
        double total = law.atoms().stream()
                .filter(atom -> atom.value() <= end)
                .mapToDouble(atom -> atom.probability() * function.applyAsDouble(atom.value()))
                .sum();
        for (int part = 0; part < cuts.size(); part++) {
            double[] at = cuts.get(part);
            Law.Part share = law.parts().get(part);
            for (int i = 1; i < at.length && at[i - 1] < end; i++) {
                total += share.weight() * integrate(at[i - 1], Math.min(end, at[i]), share.density(), function);
            }
        }
        return total;
    }

    private static double integrate(double from, double to, Density density, DoubleUnaryOperator function) {
        double sum = 0;
        for (int k = -66; k <= 40; k++) {
            double angle = Math.PI / 2 * Math.sinh(k * STEP);
            double fromEnd = (to - from) / (1 + Math.exp(2 * Math.abs(angle)));
            double x = k < 0 ? from + fromEnd : to - fromEnd;
            double height = Math.exp(density.logDensity(x));
            // A node that rounds onto a pole stands for no mass to speak of.
            if (height != Double.POSITIVE_INFINITY) {
                sum += (to - from)
                        * Math.cosh(k * STEP)
                        / Math.pow(Math.cosh(angle), 2)
                        * height
                        * function.applyAsDouble(x);
            }
        }
        return sum * STEP * Math.PI / 4;
    }
}
