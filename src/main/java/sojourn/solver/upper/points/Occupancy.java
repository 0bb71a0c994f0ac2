package sojourn.solver.upper.points;

import java.util.Arrays;
import java.util.List;
import sojourn.solver.core.Tuning;
import sojourn.solver.upper.BoundContext;

/**
 * The discounted visits to each point and action, under the bound's own policy from the roots. That is how much the
 * bound at the start falls with that one value. Near ties share their visits, since lowering one alone would gain little.
 */
final class Occupancy {
    private static final int POINTS_BETWEEN_CHECKS = 32;

    private final BoundContext context;
    private final PointSet set;
    private final int actionCount;
    private final double[] shares;

    /** By point and action: a running mean over the passes, and what has arrived but not been passed on. */
    private double[] visits = new double[0];

    private double[] pending = new double[0];
    private double tie;
    private double work;

    Occupancy(BoundContext context, PointSet set) {
        this.context = context;
        this.set = set;
        actionCount = set.actionCount;
        shares = new double[actionCount];
    }

    double work() {
        return work;
    }

    /** By point and then by action. The array is replaced as points are added. */
    double[] visits() {
        if (visits.length < set.values.length) {
            visits = Arrays.copyOf(visits, set.values.length);
            pending = Arrays.copyOf(pending, set.values.length);
        }
        return visits;
    }

    /**
     * Follows the policy once through all points. What returns to earlier ones waits for the next pass.
     *
     * @param nearTie actions within this of the best share the visits
     * @param least fewer visits than this are not followed
     */
    void pass(List<Point> roots, List<Point> order, double nearTie, double least) {
        tie = nearTie;
        visits();
        for (int i = 0; i < roots.size(); i++) {
            int first = roots.get(i).number * actionCount;
            System.arraycopy(set.values, first, shares, 0, actionCount);
            share(1);
            for (int action = 0; action < actionCount; action++) {
                pending[first + action] += context.roots().get(i).weight() * shares[action];
            }
        }
        double gone = 0;
        for (Point point : order) {
            if (point.number % POINTS_BETWEEN_CHECKS == 0) {
                context.cancellation().check();
            }
            for (int action = 0, at = point.number * actionCount; action < actionCount; action++, at++) {
                double arrived = pending[at];
                pending[at] = 0;
                visits[at] += Tuning.NEW_VISITS_WEIGHT * (arrived - visits[at]);
                Row row = point.rows[action];
                if (row == null && point.origin != null && arrived >= least) {
                    point.origin[action].spread(action, arrived, pending, actionCount);
                }
                gone += row == null || arrived < least ? arrived : arrived * (1 - push(point, row, arrived, least));
            }
        }
        work += 10.0 * order.size() * actionCount;
        // All of the start's weight is discounted away in the end. Under a mild discount, that would take many passes.
        double scale = gone < 1 && !context.hasHorizon() ? 1 / Math.max(0.5, gone) : 1;
        for (int at = 0; at < pending.length; at++) {
            pending[at] *= scale;
        }
    }

    /** Gives the share of the visits that goes on. */
    private double push(Point point, Row row, double arrived, double least) {
        work += 2 * row.work(actionCount);
        double total = 0;
        for (int link = 0; link < row.linkCount(); link++) {
            double amount = arrived * row.masses[link];
            total += row.masses[link];
            if (amount < least) {
                continue;
            }
            for (int action = 0; action < actionCount; action++) {
                shares[action] = row.after(link, action, set.savings, actionCount);
            }
            row.noteOvertaking(link, shares[BoundContext.bestAction(shares)] - shares[row.actions[link]]);
            share(row.masses[link]);
            Point corner = amount * row.rests[link] < least
                    ? null
                    : set.corner(set.site(context.next(point.site.stage), row.targets[link]), row.restStates[link]);
            visits();
            for (int action = 0; action < actionCount; action++) {
                if (shares[action] > 0) {
                    row.spread(link, action, amount * shares[action], pending, actionCount);
                    if (corner != null) {
                        pending[corner.number * actionCount + action] += amount * shares[action] * row.rests[link];
                    }
                }
            }
        }
        return total;
    }

    /** Turns the values in {@link #shares}, which are on a scale of {@code mass}, into shares of the visits. */
    private void share(double mass) {
        double threshold = shares[BoundContext.bestAction(shares)] - tie * mass - Double.MIN_NORMAL;
        double total = 0;
        for (int action = 0; action < actionCount; action++) {
            shares[action] = shares[action] > threshold ? shares[action] - threshold : 0;
            total += shares[action];
        }
        for (int action = 0; total > 0 && action < actionCount; action++) {
            shares[action] /= total;
        }
    }
}
