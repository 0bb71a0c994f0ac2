package sojourn.law;

import static org.apache.commons.math3.special.Gamma.logGamma;
import static org.apache.commons.math3.special.Gamma.regularizedGammaP;
import static org.apache.commons.math3.special.Gamma.regularizedGammaQ;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/** The gamma law. A shape of 1 is the exponential law. */
public record Gamma(double shape, double scale) implements Density {
    public Gamma {
        Arguments.positive("shape", shape);
        Arguments.positive("scale", scale);
    }

    public static Gamma exponential(double mean) {
        Arguments.positive("mean", mean);
        return new Gamma(1, mean);
    }

    @Override
    public double logDensity(double x) {
        if (x < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double power = shape == 1 ? 0 : (shape - 1) * Math.log(x / scale) - logGamma(shape);
        return power - x / scale - Math.log(scale);
    }

    @Override
    public double cumulative(double x) {
        return x <= 0 ? 0 : isBeyondReach(x) ? 1 : regularizedGammaP(shape, x / scale);
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : isBeyondReach(x) ? 0 : regularizedGammaQ(shape, x / scale);
    }

    /** The continued fraction overflows out here, where the tail is zero to all digits. */
    private boolean isBeyondReach(double x) {
        return x / scale > 1000 + 10 * shape;
    }

    @Override
    public double mean() {
        return shape * scale;
    }

    @Override
    public double variance() {
        return shape * scale * scale;
    }

    @Override
    public double sample(RandomGenerator random) {
        return Math.max(Double.MIN_NORMAL, new GammaDistribution(random, shape, scale).sample());
    }
}
