package sojourn.model;

import org.jspecify.annotations.Nullable;

/** The values that one reward rule sets. A null leaves the value of earlier rules as it is. */
public record Reward(
        @Nullable Quantity lump,
        @Nullable Quantity rate,
        @Nullable Quantity onArrival) {}
