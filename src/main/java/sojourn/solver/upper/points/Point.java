package sojourn.solver.upper.points;

import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;

/** A belief at which each action's bound is kept, in a {@link PointSet}. */
final class Point {
    final int number;
    final Site site;
    final Belief belief;

    /** Null for an action that has not been looked into. */
    final @Nullable Row[] rows;

    /** Its place among its site's points, or -1 for a corner. */
    int place = -1;

    /** For each action, the older points that give its bound until it has a row. Null for corners and roots. */
    Mix @Nullable [] origin;

    /** About how much that interpolation gives away. */
    double originLoss;

    /** The lower bound here, and how far that lies under its values at the corners. */
    double lower = Double.NaN;

    double lowerSaving;

    Point(int number, Site site, Belief belief, int actionCount) {
        this.number = number;
        this.site = site;
        this.belief = belief;
        rows = new Row[actionCount];
    }

    boolean isCorner() {
        return place < 0;
    }
}
