package sojourn.solver.upper.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.FixedPoint;

/**
 * Value iteration on the points. Later points go first, since values travel backwards, and corners last. Threads share
 * a batch of points, and none sees another's new value until the batch is done, so their number does not matter.
 */
final class Sweeper {
    private static final int BATCHES = 32;
    private static final int POINTS_IN_A_JOB = 8;

    private final BoundContext context;
    private final PointSet set;
    private final CornerStep[] steps;
    private final int actionCount;
    private final DoubleAdder work = new DoubleAdder();
    private List<List<Point>> batches = List.of();

    /** The sum, over all sweeps, of the most that a corner fell. */
    private double cornerFall;

    Sweeper(BoundContext context, PointSet set) {
        this.context = context;
        this.set = set;
        actionCount = set.actionCount;
        steps = Stream.generate(() -> new CornerStep(context, set))
                .limit(context.pool().size())
                .toArray(CornerStep[]::new);
    }

    double work() {
        return work.sum();
    }

    /** The points in the order in which visits travel, which is the reverse of a sweep's. */
    List<Point> forwards() {
        List<Point> order = new ArrayList<>(set.points.size());
        batches.forEach(order::addAll);
        Collections.reverse(order);
        return order;
    }

    void rebase(int worker, Point point, int action, Row row) {
        work.add(Math.rint(steps[worker].rebase(point, action, row)));
        row.basesAt = cornerFall;
    }

    /** Takes in the points that have been added. */
    void arrange() {
        NavigableMap<Integer, List<Point>> byPhase = new TreeMap<>();
        for (int number = set.points.size() - 1; number >= 0; number--) {
            Point point = set.points.get(number);
            byPhase.computeIfAbsent(2 * phaseOf(point.site) + (point.isCorner() ? 0 : 1), phase -> new ArrayList<>())
                    .add(point);
        }
        batches = new ArrayList<>();
        for (List<Point> phase : byPhase.descendingMap().values()) {
            int most = phase.get(0).isCorner() ? phase.size() : set.points.size() / BATCHES + 1;
            for (int first = 0; first < phase.size(); first += most) {
                batches.add(phase.subList(first, Math.min(phase.size(), first + most)));
            }
        }
    }

    /** Values must travel all along a horizon in one sweep, and under a mild discount all along a counter. */
    private int phaseOf(Site site) {
        return context.hasHorizon() ? site.stage : context.isMildlyDiscounted() ? site.rank : 0;
    }

    /**
     * One sweep, which only lowers values.
     *
     * @param negligible a row's bases are left as they are while its visits times the corners' fall is less than this
     */
    void lower(double[] visits, double negligible) {
        sweep(null, (at, row) -> visits[at] * (cornerFall - row.basesAt) > negligible);
    }

    /** Sweeps until the values are within about {@code accuracy} of where sweeps would end. */
    void converge(double accuracy) {
        double[] bound = Arrays.copyOf(set.values, set.points.size() * actionCount);
        double[] cap = bound.clone();
        try {
            FixedPoint.approach(
                    bound,
                    values -> {
                        load(values);
                        sweep(cap, (at, row) -> true);
                        System.arraycopy(set.values, 0, values, 0, values.length);
                        work.add(40.0 * values.length);
                    },
                    context.effectiveHorizon(),
                    accuracy);
        } finally {
            load(bound);
        }
    }

    private void load(double[] values) {
        for (int at = 0; at < values.length; at++) {
            set.set(at, values[at]);
        }
        set.sites().forEach(this::rehang);
    }

    private double rehang(Site site) {
        double fall = set.rehang(site);
        if (fall > 0) {
            work.add(site.points.stream().mapToInt(point -> point.belief.size()).sum() * 0.75 * actionCount);
        }
        return fall;
    }

    /** Says whether a row's bases are to be worked out again. */
    private interface Staleness {
        boolean test(int at, Row row);
    }

    /** @param cap no value rises above this, or else above what it is */
    private void sweep(double @Nullable [] cap, Staleness stale) {
        double[] limits = cap == null ? set.values : cap;
        double fall = 0;
        for (List<Point> batch : batches) {
            double[] fresh = new double[batch.size() * actionCount];
            context.pool().run((batch.size() + POINTS_IN_A_JOB - 1) / POINTS_IN_A_JOB, (worker, job) -> {
                context.cancellation().check();
                for (int i = job * POINTS_IN_A_JOB; i < Math.min(batch.size(), (job + 1) * POINTS_IN_A_JOB); i++) {
                    lookAhead(worker, batch.get(i), stale, fresh, i * actionCount);
                }
            });
            for (int i = 0; i < fresh.length; i++) {
                int at = batch.get(i / actionCount).number * actionCount + i % actionCount;
                if (!Double.isNaN(fresh[i])) {
                    set.set(at, Math.min(limits[at], fresh[i]));
                }
            }
            if (batch.get(0).isCorner()) {
                for (Site site :
                        batch.stream().map(point -> point.site).distinct().toList()) {
                    fall = Math.max(fall, rehang(site));
                }
            }
        }
        cornerFall += fall;
        inherit(limits);
    }

    private void lookAhead(int worker, Point point, Staleness stale, double[] into, int first) {
        double effort = 0;
        for (int action = 0; action < actionCount; action++) {
            Row row = point.rows[action];
            if (row != null && stale.test(point.number * actionCount + action, row)) {
                rebase(worker, point, action, row);
            }
            into[first + action] = row == null ? Double.NaN : row.value(set.savings, actionCount, context.floor());
            effort += row == null ? 15 : row.work(actionCount);
        }
        work.add(Math.rint(effort));
    }

    /** Oldest first, since nothing is discounted between a point and its origin. That lies at the same site, so threads take a site each. */
    private void inherit(double[] limits) {
        List<Site> sites = set.sites();
        context.pool().run(sites.size(), (worker, i) -> {
            context.cancellation().check();
            sites.get(i).points.forEach(point -> inherit(point, limits));
        });
    }

    private void inherit(Point point, double[] limits) {
        Mix[] origin = point.origin;
        for (int action = 0, at = point.number * actionCount; origin != null && action < actionCount; action++, at++) {
            if (point.rows[action] == null) {
                set.set(at, Math.min(limits[at], set.inherited(point, origin, action)));
            }
        }
    }
}
