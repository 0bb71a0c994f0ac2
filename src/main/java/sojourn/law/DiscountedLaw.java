package sojourn.law;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import sojourn.Internal;

/** A law of time under a discount rate β: its Laplace transform, whole or over part of the time axis. */
@Internal
public final class DiscountedLaw {
    private final Law law;
    private final double rate;
    private final List<DiscountedDensity> parts;
    private final double laplace;
    private final double duration;

    public DiscountedLaw(Law law, double rate) {
        this.law = law;
        this.rate = rate;
        parts = law.parts().stream()
                .map(part -> new DiscountedDensity(part.density(), rate))
                .toList();
        double transform = continuousUpTo(Double.POSITIVE_INFINITY);
        double lasting = 0;
        for (Law.Atom atom : law.atoms()) {
            transform += discountedMassAt(atom.value());
            lasting += atom.probability() * duration(rate, atom.value());
        }
        for (int i = 0; i < parts.size(); i++) {
            lasting += law.parts().get(i).weight() * parts.get(i).duration();
        }
        laplace = rate == 0 ? 1 : Math.min(1, transform);
        duration = lasting;
    }

    /** What a reward rate of 1 earns over {@code time}. */
    public static double duration(double rate, double time) {
        return rate == 0 ? time : -Math.expm1(-rate * time) / rate;
    }

    /** A point that splits an interval of time into two of like scale. */
    public static double middle(double from, double to) {
        return DiscountedDensity.middle(from, to);
    }

    public Law law() {
        return law;
    }

    /** L = E[exp(-βτ)]. */
    public double laplace() {
        return laplace;
    }

    /** (1 - L) / β, which is the mean time when β is 0. */
    public double duration() {
        return duration;
    }

    /** The discounted probability of exactly {@code time}. */
    public double discountedMassAt(double time) {
        return law.massAt(time) * Math.exp(-rate * time);
    }

    /** The integral of exp(-βτ) f(τ) from 0 to {@code time}, without the point masses. */
    public double continuousUpTo(double time) {
        double total = 0;
        for (int i = 0; i < parts.size(); i++) {
            total += law.parts().get(i).weight() * parts.get(i).upTo(time);
        }
        return total;
    }

    /** Times between which the density is smooth and holds little mass, in no order. */
    public DoubleStream knots() {
        return parts.stream().flatMapToDouble(part -> Arrays.stream(part.knots()));
    }
}
