package sojourn.io.exchange;

import java.math.BigDecimal;
import java.util.Arrays;
import sojourn.law.Numbers;

/** Numbers as the files of other solvers hold them. */
public final class Decimals {
    private static final int MOST_INDEX_DIGITS = 9;
    private static final int MOST_ROUNDED_DIGITS = 4;
    private static final double MOST_ROUNDING = 0.02;

    private Decimals() {}

    /** NaN unless the word is a finite decimal number. */
    public static double parse(String word) {
        int whole = index(word);
        if (whole >= 0) {
            return whole;
        }
        // Java would also take hexadecimal, "NaN" and suffixes like the d of "1d".
        for (int i = 0; i < word.length(); i++) {
            if (!isDigit(word.charAt(i)) && ".-+eE".indexOf(word.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            double value = Double.parseDouble(word);
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The value of a short word of digits alone, and -1 for any other word. */
    public static int index(String word) {
        int value = word.isEmpty() || word.length() > MOST_INDEX_DIGITS ? -1 : 0;
        for (int i = 0; i < word.length() && value >= 0; i++) {
            value = isDigit(word.charAt(i)) ? 10 * value + word.charAt(i) - '0' : -1;
        }
        return value;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Exact, and always with a point: pomdp-solve reads a number without one into a C int. */
    public static String text(double value) {
        String exact = Numbers.exact(value);
        if (exact.contains(".")) {
            return exact;
        }
        return exact.contains("e") ? exact.replace("e", ".0e") : exact + ".0";
    }

    /** Whether a total is so near 1 that nothing need be said. */
    public static boolean isOne(double total) {
        return Math.abs(total - 1) <= Numbers.SUM_TOLERANCE;
    }

    /** Whether some positive probabilities could have added up to 1 before they were cut to the decimals they show. */
    public static boolean areRounded(double[] probabilities) {
        int decimals = Arrays.stream(probabilities)
                .mapToInt(p -> BigDecimal.valueOf(p).stripTrailingZeros().scale())
                .max()
                .orElse(0);
        double slack = probabilities.length * 0.5 * Math.pow(10, -Math.min(decimals, MOST_ROUNDED_DIGITS));
        return Math.abs(Arrays.stream(probabilities).sum() - 1) < Math.min(slack, MOST_ROUNDING) - 1e-12;
    }

    /** Refuses a number that cannot be a probability. */
    public static double probability(double value, Place place) {
        if (value < 0 || value > 1 + Numbers.SUM_TOLERANCE) {
            throw place.refusal("a probability lies between 0 and 1, but this is " + Numbers.exact(value));
        }
        return value;
    }
}
