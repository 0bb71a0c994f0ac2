package sojourn.law;

import java.math.BigDecimal;
import java.math.MathContext;
import sojourn.Internal;

/** Numbers as text, the same in every locale. */
@Internal
public final class Numbers {
    /** Probabilities that add up to within this of 1 are rescaled; the margin keeps 0.99999 inside. */
    public static final double SUM_TOLERANCE = 1.000001e-5;

    private Numbers() {}

    /** Six significant digits, for messages and labels. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** The given number of significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return plain(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }

    /** Text that reads back as exactly the same number. */
    public static String exact(double value) {
        return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    private static String plain(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        int exponent = stripped.precision() - stripped.scale();
        return exponent > -6 && exponent < 16
                ? stripped.toPlainString()
                : stripped.toString().replace('E', 'e').replace("+", "");
    }
}
