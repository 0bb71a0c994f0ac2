package sojourn.model;

import org.jspecify.annotations.Nullable;

/**
 * The values that one reward rule sets. A null leaves the value of earlier rules as it is.
 *
 * @param lump paid at the decision
 * @param rate paid for each unit of time while the move lasts
 * @param onArrival paid when the move ends
 */
public record Reward(
        @Nullable Quantity lump,
        @Nullable Quantity rate,
        @Nullable Quantity onArrival) {}
