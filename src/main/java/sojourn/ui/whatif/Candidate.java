package sojourn.ui.whatif;

import sojourn.policy.Policy;

/** A policy that can be compared with another, under the name by which the user knows it. */
record Candidate(String label, Policy policy) {
    /** Whether a belief and an action mean the same to both. */
    boolean isComparableWith(Candidate other) {
        return policy.model().states().equals(other.policy.model().states())
                && policy.model().actions().equals(other.policy.model().actions());
    }
}
