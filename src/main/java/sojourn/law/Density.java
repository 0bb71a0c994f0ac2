package sojourn.law;

import org.apache.commons.math3.random.RandomGenerator;
import sojourn.Internal;

/** One family of continuous laws. Equal parameters give equal densities. */
@Internal
public interface Density {
    /** The logarithm of the density, which is minus infinity outside the support. */
    double logDensity(double x);

    /** The probability of at most {@code x}. */
    double cumulative(double x);

    /** The probability of more than {@code x}, accurate far into the upper tail. */
    default double survival(double x) {
        return 1 - cumulative(x);
    }

    double mean();

    double variance();

    double sample(RandomGenerator random);

    /** The lower end of the support. */
    default double min() {
        return 0;
    }

    /** The upper end of the support. */
    default double max() {
        return Double.POSITIVE_INFINITY;
    }

    /** The probability between two points, taken from the nearer tail so that small ones keep their digits. */
    default double mass(double from, double to) {
        double below = from <= min() ? 0 : cumulative(from);
        if (below > 0.5) {
            return Math.max(0, survival(from) - (to >= max() ? 0 : survival(to)));
        }
        return Math.max(0, (to >= max() ? 1 : cumulative(to)) - below);
    }
}
