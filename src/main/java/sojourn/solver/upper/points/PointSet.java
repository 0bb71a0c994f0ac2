package sojourn.solver.upper.points;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.IntObjectCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.solver.core.ValueFunction;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.informed.FastInformedBound;

/**
 * The points of the bound, and each action's bound Q(b_j, a) at each. A point's <em>saving</em> is how far that lies
 * under the corners' Σ_s b_j(s) Q(s, a). Many threads may read at once, while none writes.
 */
final class PointSet {
    /** Beliefs that differ only by rounding are one point. */
    private static final double RESOLUTION = 1e7;

    final int actionCount;
    final List<Point> points = new ArrayList<>();

    /** These three are by point and then by action. */
    double[] values = new double[0];

    double[] savings = new double[0];
    private double[] cornerValues = new double[0];

    private final BoundContext context;
    private final FastInformedBound informed;
    private final AtomicReferenceArray<@Nullable Site> sites;
    private final List<Site> ranked = new ArrayList<>();
    private final LongIntHashMap numbers = new LongIntHashMap();

    PointSet(BoundContext context, FastInformedBound informed) {
        this.context = context;
        this.informed = informed;
        actionCount = context.dynamics().actionCount();
        sites = new AtomicReferenceArray<>(context.siteCount());
    }

    /** Its corners start at the fast informed bound. */
    Site site(int stage, int observed) {
        int place = context.site(stage, observed);
        if (sites.get(place) == null) {
            sites.compareAndSet(place, null, new Site(stage, observed, informed.table(stage, observed), actionCount));
        }
        return Objects.requireNonNull(sites.get(place));
    }

    @Nullable
    Point find(Site site, Belief belief) {
        int number = numbers.getOrDefault(key(site, belief), -1);
        return number < 0 ? null : points.get(number);
    }

    private static long key(Site site, Belief belief) {
        return belief.fingerprint(RESOLUTION) * 31 + site.stage;
    }

    Point corner(Site site, int hidden) {
        Point corner = site.cornerPoints.get(hidden);
        return corner != null ? corner : add(site, Belief.certain(site.observed, hidden), null);
    }

    /** The new point's bounds are those of its origin, or else the corners'. */
    Point add(Site site, Belief belief, Mix @Nullable [] origin) {
        Point point = new Point(points.size(), site, belief, actionCount);
        points.add(point);
        if (values.length < points.size() * actionCount) {
            values = Arrays.copyOf(values, 2 * points.size() * actionCount);
            savings = Arrays.copyOf(savings, values.length);
            cornerValues = Arrays.copyOf(cornerValues, values.length);
        }
        if (site.rank < 0) {
            site.rank = ranked.size();
            ranked.add(site);
        }
        point.origin = origin;
        hang(point);
        for (int action = 0, at = point.number * actionCount; action < actionCount; action++, at++) {
            set(at, origin == null ? cornerValues[at] : inherited(point, origin, action));
        }
        if (belief.size() == 1) {
            site.cornerPoints.put(belief.hidden()[0], point);
        } else {
            numbers.putIfAbsent(key(site, belief), point.number);
            point.place = site.points.size();
            site.add(point);
            index(point);
        }
        return point;
    }

    /** What the points that a point came from imply for it. */
    double inherited(Point point, Mix[] origin, int action) {
        return cornerValues[point.number * actionCount + action] - origin[action].saving(savings, actionCount, action);
    }

    /** After a change at a corner, the site needs {@link #rehang}. */
    void set(int at, double value) {
        values[at] = value;
        savings[at] = value > Double.NEGATIVE_INFINITY ? cornerValues[at] - value : 0;
    }

    /** Takes the corners' new bounds, and measures the site's savings from them. Gives the most that one fell. */
    double rehang(Site site) {
        double fall = 0;
        for (IntObjectCursor<Point> corner : site.cornerPoints) {
            for (int action = 0; action < actionCount; action++) {
                double value = values[corner.value.number * actionCount + action];
                int at = corner.key * actionCount + action;
                fall = value == site.corners[at] ? fall : Math.max(fall, Math.abs(site.corners[at] - value));
                site.corners[at] = value;
            }
        }
        int count = site.points.size();
        int jobs = fall > 0 ? count / 256 + 1 : 0;
        context.pool().run(jobs, (worker, job) -> {
            for (Point point : site.points.subList(job * count / jobs, (job + 1) * count / jobs)) {
                hang(point);
                for (int at = point.number * actionCount, end = at + actionCount; at < end; at++) {
                    set(at, values[at]);
                }
            }
        });
        return fall;
    }

    private void hang(Point point) {
        int first = point.number * actionCount;
        for (int action = 0; action < actionCount; action++) {
            cornerValues[first + action] = atCorners(point.site, point.belief, action);
        }
    }

    double atCorners(Site site, Belief belief, int action) {
        int[] hidden = belief.hidden();
        double[] probability = belief.probability();
        double total = 0;
        for (int i = 0; i < hidden.length; i++) {
            total += probability[i] * site.corners[hidden[i] * actionCount + action];
        }
        return total;
    }

    /** Brings the savings by which points are chosen for mixes up to date. */
    void index() {
        context.pool().run(ranked.size(), (worker, i) -> ranked.get(i).points.forEach(this::index));
    }

    void index(Point point) {
        for (int action = 0; !point.isCorner() && action < actionCount; action++) {
            point.site.logSavings[action][point.place] = Site.log(savings[point.number * actionCount + action]);
        }
    }

    void setLower(Point point, double value, ValueFunction lower) {
        point.lower = Math.max(context.floor(), value);
        point.lowerSaving = lowerAtCorners(point.site, point.belief, lower) - point.lower;
    }

    /** Threads may race to fill in a corner, since they find the same value. */
    double lowerAtCorners(Site site, Belief belief, ValueFunction lower) {
        for (int hidden : belief.hidden()) {
            if (Double.isNaN(site.cornerLowers[hidden])) {
                site.cornerLowers[hidden] =
                        Math.max(context.floor(), lower.at(Belief.certain(site.observed, hidden), site.stage));
            }
        }
        return belief.dot(site.cornerLowers);
    }

    void forgetLowers() {
        for (int place = 0; place < sites.length(); place++) {
            Site site = sites.get(place);
            if (site != null) {
                Arrays.fill(site.cornerLowers, Double.NaN);
            }
        }
    }

    /** The sites that have points. */
    List<Site> sites() {
        return ranked;
    }

    int bestAction(Point point) {
        int first = point.number * actionCount;
        int best = 0;
        for (int action = 1; action < actionCount; action++) {
            best = values[first + action] > values[first + best] ? action : best;
        }
        return best;
    }

    double value(Point point) {
        return Math.max(context.floor(), values[point.number * actionCount + bestAction(point)]);
    }
}
