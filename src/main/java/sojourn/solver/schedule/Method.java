package sojourn.solver.schedule;

import sojourn.solver.upper.Hints;

/** One way of raising the lower bound. The {@link Scheduler} does everything else, between its iterations. */
public interface Method {
    /** Where a method stands. */
    enum State {
        /** Its stages do not yet fit together, so nothing else is worth doing. */
        MID_PASS,
        CONVERGING,
        /** A policy evaluation could show that it has converged. */
        NEARLY_CONVERGED,
        /** It can gain no more with these beliefs and time nodes. */
        CONVERGED,
        /** It finds its own beliefs, and goes on until the gap closes. */
        SEARCHING,
        /** Nothing is left to do, for either bound. */
        FINISHED
    }

    /** Does one iteration, and gives the most that it moved a belief's value. */
    double iterate();

    State state();

    /**
     * Policy evaluation has added vectors.
     *
     * @param gain the most that they add at a held belief; infinite if they do not show how far values can rise
     */
    default void evaluated(double gain) {}

    /** The time nodes have become finer. */
    default void timeRefined() {}

    /** Takes more beliefs, because its own are what keeps the gap open. */
    default void widen(Hints hints) {}
}
