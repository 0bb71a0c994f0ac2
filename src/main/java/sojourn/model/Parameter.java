package sojourn.model;

import org.jspecify.annotations.Nullable;

/** A named number that expressions can use, and the range over which a slider offers it. */
public record Parameter(
        String name, Quantity value, @Nullable Range range) {
    /** The ends of a parameter's slider. */
    public record Range(double min, double max) {}
}
