package sojourn.policy;

import sojourn.Internal;
import sojourn.model.Objective;

/** How far a policy's value can be trusted. */
public enum ValueKind implements Keyed {
    /** The optimum is at least as good. */
    BOUND,
    /** From sampled times, or from another solver: it may fall on either side. */
    ESTIMATE,
    /** From the paper's estimator, which is off however many times are sampled. */
    BIASED;

    /** A phrase to put beside the value. */
    @Internal
    public String phrase(Objective objective) {
        return switch (this) {
            case BOUND ->
                objective == Objective.COST ? "the optimal cost is at most this" : "the optimum is at least this";
            case ESTIMATE -> "an estimate, not a bound";
            case BIASED -> "biased: the paper's estimator";
        };
    }
}
