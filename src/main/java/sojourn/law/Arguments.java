package sojourn.law;

/** Checks of a law's parameters. Each also rejects NaN. */
final class Arguments {
    private Arguments() {}

    static void finite(String name, double value) {
        require(Double.isFinite(value), name + " must be a finite number, not " + Numbers.brief(value));
    }

    static void positive(String name, double value) {
        finite(name, value);
        require(value > 0, name + " must be above 0, not " + Numbers.brief(value));
    }

    static void ordered(double min, double max) {
        require(min < max, "min (" + Numbers.brief(min) + ") must be below max (" + Numbers.brief(max) + ")");
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
