package sojourn.law.fit;

import static org.apache.commons.math3.special.Gamma.logGamma;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import sojourn.law.Family;
import sojourn.law.Law;

/** A mean and a standard deviation, from which the parameters of a family follow. */
public record Moments(double mean, double deviation) {
    public static Moments of(Law law) {
        return new Moments(law.mean(), Math.sqrt(law.variance()));
    }

    /** Whether a family's parameters are other than its two moments, and follow from them. */
    public static boolean determine(Family family) {
        return switch (family) {
            case UNIFORM, GAMMA, WEIBULL, LOGNORMAL, INVERSE_GAUSSIAN, BETA -> true;
            case FIXED, EXPONENTIAL, TRIANGULAR, TRUNCATED_NORMAL, NORMAL -> false;
        };
    }

    /**
     * Parameters that give these moments; they are out of range if the family has none. A family with one parameter
     * keeps the mean, a triangle is symmetric, and a truncated normal law has the moments before truncation.
     */
    public double[] parameters(Family family) {
        double ratio = deviation * deviation / (mean * mean);
        return switch (family) {
            case FIXED, EXPONENTIAL -> new double[] {mean};
            case UNIFORM -> new double[] {mean - Math.sqrt(3) * deviation, mean + Math.sqrt(3) * deviation};
            case TRIANGULAR -> new double[] {mean - Math.sqrt(6) * deviation, mean, mean + Math.sqrt(6) * deviation};
            case GAMMA -> new double[] {1 / ratio, mean * ratio};
            case WEIBULL -> {
                double shape = weibullShape(ratio);
                yield new double[] {shape, mean / Math.exp(logGamma(1 + 1 / shape))};
            }
            case LOGNORMAL -> new double[] {Math.log(mean) - Math.log1p(ratio) / 2, Math.sqrt(Math.log1p(ratio))};
            case INVERSE_GAUSSIAN -> new double[] {mean, mean / ratio};
            case TRUNCATED_NORMAL, NORMAL -> new double[] {mean, deviation};
            case BETA -> {
                double size = mean * (1 - mean) / (deviation * deviation) - 1;
                yield new double[] {size * mean, size * (1 - mean)};
            }
        };
    }

    private static double weibullShape(double ratio) {
        if (!(ratio > 1e-12 && ratio < 1e12)) {
            return Double.NaN;
        }
        return Math.exp(new BrentSolver(1e-12)
                .solve(
                        200,
                        log -> Math.log1p(ratio)
                                - logGamma(1 + 2 / Math.exp(log))
                                + 2 * logGamma(1 + 1 / Math.exp(log)),
                        -5,
                        16));
    }
}
