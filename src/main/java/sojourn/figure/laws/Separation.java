package sojourn.figure.laws;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sojourn.law.Law;

/** How well one draw tells some laws apart. */
public final class Separation {
    private static final int CUTS = 100;

    private Separation() {}

    /** How often the best guess names the law that a draw came from, when each is as likely as the others. */
    public static double accuracy(List<Law> laws) {
        double right = laws.stream()
                .flatMap(law -> law.atoms().stream().map(Law.Atom::value))
                .distinct()
                .mapToDouble(value -> largest(laws, law -> law.massAt(value)))
                .sum();
        double[] cuts = DoubleStream.concat(
                        DoubleStream.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                        laws.stream()
                                .flatMap(law -> law.parts().stream())
                                .flatMapToDouble(part -> cuts(Law.of(part.density()))))
                .sorted()
                .toArray();
        for (int i = 1; i < cuts.length; i++) {
            double from = cuts[i - 1];
            double to = cuts[i];
            right += largest(
                    laws,
                    law -> law.parts().stream()
                            .mapToDouble(part -> part.weight() * part.density().mass(from, to))
                            .sum());
        }
        return right / laws.size();
    }

    /** Closest in the tails, where laws cross. */
    private static DoubleStream cuts(Law law) {
        return IntStream.range(1, CUTS).mapToDouble(i -> law.quantile((1 - Math.cos(Math.PI * i / CUTS)) / 2));
    }

    private static double largest(List<Law> laws, ToDoubleFunction<Law> value) {
        return laws.stream().mapToDouble(value).max().orElse(0);
    }
}
