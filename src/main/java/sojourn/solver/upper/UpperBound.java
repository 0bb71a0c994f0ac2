package sojourn.solver.upper;

import java.util.List;
import sojourn.dynamics.Belief;
import sojourn.dynamics.time.TimeNodes;
import sojourn.solver.core.Envelope;

/** A limit on the optimal value that work can tighten. It holds at every belief, wherever that work is ended. */
public interface UpperBound {
    /** Each action's bound at any belief, and minus infinity for one that is forbidden. Many threads may ask at once. */
    double[] actionsAt(Belief belief, int stage);

    /** About what {@link #actionsAt} costs. */
    double lookUpWork(Belief belief, int stage);

    /** The weighted sum over the roots. */
    double atStart();

    /**
     * One round of work.
     *
     * @param nodes time nodes that tell the agent at least as much as τ does
     * @param lower shows where work pays. No bound depends on its being right.
     * @param gap the gap at the start, which says how exactly it is worth working
     * @return about how much of the bound at the start is due to interpolating between beliefs
     */
    double tighten(TimeNodes nodes, Envelope lower, double gap);

    /** Where the bound's own policy went from the roots, in the last round. */
    List<Visit> visits();

    /** How the bound writes a belief in terms of its own points. */
    Interpolation interpolation();

    /** So far, in rough nanoseconds of one core. It is counted and not timed, so that runs repeat. */
    double work();
}
