package sojourn.law;

import org.apache.commons.math3.special.Erf;

/** The standard normal law, in logarithms where its tails underflow. */
final class StandardNormal {
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private StandardNormal() {}

    static double logDensity(double z) {
        return -0.5 * z * z - LOG_ROOT_TWO_PI;
    }

    static double survival(double z) {
        return 0.5 * Erf.erfc(z / Math.sqrt(2));
    }

    /** The logarithm of survival over density. */
    static double logMillsRatio(double z) {
        if (z < 25) {
            return Math.log(survival(z)) - logDensity(z);
        }
        double q = 1 / (z * z);
        return Math.log1p(q * (-1 + q * (3 + q * (-15 + q * (105 - 945 * q))))) - Math.log(z);
    }
}
