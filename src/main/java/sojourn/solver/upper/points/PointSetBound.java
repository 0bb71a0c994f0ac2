package sojourn.solver.upper.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.time.TimeNodes;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Root;
import sojourn.solver.core.Tuning;
import sojourn.solver.core.ValueFunction;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.Interpolation;
import sojourn.solver.upper.UpperBound;
import sojourn.solver.upper.Visit;
import sojourn.solver.upper.informed.FastInformedBound;

/**
 * The upper bound for many hidden states. Each action's value Q(·, a) is convex, so a belief b = Σ_j w_j b_j has
 * Q(b, a) ≤ Σ_j w_j Q(b_j, a). Writing every successor of some points as such a mix of the points makes a finite process,
 *
 * <pre>Q(b_i, a) = R(b_i, a) + Σ_(n, o) P(n, o | b_i, a) max_a' Σ_j w_j Q(b_j, a')</pre>
 *
 * whose values are bounds (Lovejoy, 1991; with the maximum outside the mix, as in Poupart, Kim and Kim, 2011). P is
 * discounted. The process is kept alive from round to round. Each round finds the {@link Occupancy} of its own policy,
 * adds points and mixes where visits times loss is largest, and sweeps.
 */
public final class PointSetBound implements UpperBound {
    private static final int POINTS_IN_A_JOB = 256;

    /** A row to make or improve. */
    private record Job(Point point, int action, double visits, double benefit) {}

    private final BoundContext context;
    private final PointSet set;
    private final Sweeper sweeper;
    private final Occupancy occupancy;
    private final List<RowBuilder> builders;
    private final Interpolator interpolator;
    private final Queue<Interpolator> spare = new ConcurrentLinkedQueue<>();
    private final int actionCount;
    private final List<Point> roots = new ArrayList<>();
    private final Queue<Job> jobs = new PriorityQueue<>(Comparator.comparingDouble(job -> -job.benefit));
    private double buildingWork;

    /** The visits times loss that make a new point worthwhile. It is steered so that each round does its share of work. */
    private double price = Double.NaN;

    /** The work and the lower bound at the start, when that was last looked up at the points. */
    private double workWhenLookedUp;

    private double valueWhenLookedUp = Double.NEGATIVE_INFINITY;

    public PointSetBound(BoundContext context, FastInformedBound informed) {
        this.context = context;
        set = new PointSet(context, informed);
        actionCount = set.actionCount;
        sweeper = new Sweeper(context, set);
        occupancy = new Occupancy(context, set);
        builders = IntStream.range(0, context.pool().size())
                .mapToObj(worker -> new RowBuilder(context, set, sweeper, worker))
                .toList();
        interpolator = new Interpolator(set, context.dynamics().mostHiddenStates());
    }

    @Override
    public double atStart() {
        return roots.size() < context.roots().size()
                ? context.ceiling()
                : IntStream.range(0, roots.size())
                        .mapToDouble(i -> context.roots().get(i).weight() * set.value(roots.get(i)))
                        .sum();
    }

    @Override
    public double[] actionsAt(Belief belief, int stage) {
        return actionsAt(belief, stage, corners());
    }

    @Override
    public double lookUpWork(Belief belief, int stage) {
        Site site = set.site(stage, belief.observed());
        return site.points.size() * (2 + 0.06 * site.rowCount()) + 400 * belief.size();
    }

    private Mix[] corners() {
        return Collections.nCopies(actionCount, Mix.CORNERS).toArray(Mix[]::new);
    }

    private double[] actionsAt(Belief belief, int stage, Mix[] mixes) {
        Site site = set.site(stage, belief.observed());
        double[] corners = new double[actionCount];
        Arrays.setAll(corners, action -> set.atCorners(site, belief, action));
        Interpolator own = Objects.requireNonNullElseGet(
                spare.poll(), () -> new Interpolator(set, context.dynamics().mostHiddenStates()));
        double[] values = own.improve(site, belief, corners, mixes);
        spare.add(own);
        return values;
    }

    @Override
    public Interpolation interpolation() {
        return roots.isEmpty() ? Interpolation.CORNERS : this::mix;
    }

    private void mix(Belief belief, ObjDoubleConsumer<Belief> part) {
        Point same = set.find(set.site(0, belief.observed()), belief);
        Mix[] mixes = corners();
        Mix mix = same != null
                ? interpolator.only(same, belief)
                : mixes[BoundContext.bestAction(actionsAt(belief, 0, mixes))];
        for (int i = 0; i < mix.points().length; i++) {
            part.accept(set.points.get(mix.points()[i]).belief, mix.weights()[i]);
        }
        double[] rest = interpolator.rest(mix, belief);
        for (int i = 0; i < rest.length; i++) {
            if (rest[i] > 0) {
                part.accept(Belief.certain(belief.observed(), belief.hidden()[i]), rest[i]);
            }
        }
    }

    @Override
    public double work() {
        return buildingWork + sweeper.work() + occupancy.work();
    }

    @Override
    public List<Visit> visits() {
        double[] visits = occupancy.visits();
        return set.points.stream()
                .map(point -> {
                    int action = set.bestAction(point);
                    double weight = visits[point.number * actionCount + action];
                    return new Visit(point.belief, point.site.stage, action, weight, set.value(point));
                })
                .filter(visit -> visit.weight() > 0 && visit.upper() > context.floor())
                .toList();
    }

    @Override
    public double tighten(TimeNodes nodes, Envelope lower, double gap) {
        if (roots.isEmpty()) {
            start();
            price = 0.1 * gap;
        }
        lookUpIfDue(lower, gap);
        double own = Math.max(gap, atStart() - valueWhenLookedUp);
        for (int pass = 0; pass < Tuning.OCCUPANCY_PASSES; pass++) {
            occupancy.pass(roots, sweeper.forwards(), Tuning.NEAR_TIE * own, 0.01 * price / own);
        }
        set.index();
        double loss = findJobs(nodes, lower);
        for (int cuts = 0; jobs.isEmpty() && cuts < 4; cuts++) {
            price /= 4;
            findJobs(nodes, lower);
        }
        double target = Tuning.FIRST_ROUND_WORK + Tuning.ROUND_GROWTH * work();
        double before = buildingWork;
        while (!jobs.isEmpty() && buildingWork - before < 2 * target) {
            runSomeJobs(nodes, lower);
        }
        price *= Math.max(0.4, Math.min(1.5, Math.sqrt((buildingWork - before) / target)));
        price = Math.max(price, 1e-12 * gap);
        sweeper.arrange();
        if (context.isMildlyDiscounted()) {
            sweeper.converge(Tuning.SWEEP_ACCURACY * own);
        } else {
            for (int sweep = 0; sweep < (context.hasHorizon() ? 1 : Tuning.SWEEPS_IN_A_ROUND); sweep++) {
                sweeper.lower(occupancy.visits(), Tuning.NEGLIGIBLE_STALENESS * price);
            }
        }
        return loss;
    }

    private void start() {
        for (Root root : context.roots()) {
            Site site = set.site(root.stage(), root.belief().observed());
            roots.add(
                    root.belief().size() == 1
                            ? set.corner(site, root.belief().hidden()[0])
                            : set.add(site, root.belief(), null));
        }

        for (int next = 0; context.needsEveryCorner() && next < set.sites().size(); next++) {
            Site site = set.sites().get(next);
            IntStream.range(0, site.cornerLowers.length).forEach(hidden -> set.corner(site, hidden));
            for (int action = 0; action < actionCount; action++) {
                context.dynamics()
                        .step(site.observed, action)
                        .branches()
                        .forEach(branch -> set.corner(set.site(0, branch.target()), 0));
            }
        }
        sweeper.arrange();
    }

    /** Losses are differences of the lower bound, so its values at the points must not lag far behind. */
    private void lookUpIfDue(ValueFunction lower, double gap) {
        double value = Math.max(context.floor(), Root.expectation(context.roots(), lower));
        if (work() > 1.5 * workWhenLookedUp || value - valueWhenLookedUp > 0.03 * gap) {
            set.forgetLowers();
            context.pool().run(set.points.size(), (worker, i) -> {
                context.cancellation().check();
                Point point = set.points.get(i);
                set.setLower(point, lower.at(point.belief, point.site.stage), lower);
            });
            set.points.forEach(point -> buildingWork += lower.lookUpWork(point.belief, point.site.stage));
            workWhenLookedUp = work();
            valueWhenLookedUp = value;
        }
    }

    /** Queues the rows that are worth their price, and gives the sum of visits times loss. */
    private double findJobs(TimeNodes nodes, ValueFunction lower) {
        List<List<Job>> found = Stream.<List<Job>>generate(ArrayList::new)
                .limit(set.points.size() / POINTS_IN_A_JOB + 1)
                .toList();
        double[] visits = occupancy.visits();
        double[] losses = new double[found.size()];
        context.pool().run(found.size(), (worker, i) -> {
            context.cancellation().check();
            for (Point point :
                    set.points.subList(i * POINTS_IN_A_JOB, Math.min(set.points.size(), (i + 1) * POINTS_IN_A_JOB))) {
                if (Double.isNaN(point.lower)) {
                    set.setLower(point, lower.at(point.belief, point.site.stage), lower);
                }
                losses[i] += findJobs(point, visits, nodes, found.get(i));
            }
        });
        jobs.clear();
        found.forEach(jobs::addAll);
        return Arrays.stream(losses).sum();
    }

    private double findJobs(Point point, double[] visits, TimeNodes nodes, List<Job> found) {
        double total = 0;
        for (int action = 0; action < actionCount; action++) {
            double weight = visits[point.number * actionCount + action];
            Row row = point.rows[action];
            double urgency = row == null || !row.isOver(nodes) ? lossWithoutARow(point) : 0;
            total += weight * urgency;
            for (int link = 0; row != null && weight > 0 && link < row.linkCount(); link++) {
                total += weight * row.losses[link];
                if (weight * row.losses[link] * Tuning.MIXES_FOR_A_POINT > price) {
                    Site site = set.site(context.next(point.site.stage), row.targets[link]);
                    urgency = Math.max(urgency, RowBuilder.urgency(row, link, site));
                }
            }
            boolean isDue = row == null && point.isCorner() && context.needsEveryCorner();
            offer(new Job(point, action, weight, isDue ? Double.MAX_VALUE : weight * urgency), found);
        }
        return total;
    }

    private double lossWithoutARow(Point point) {
        return Math.max(point.originLoss, Tuning.LOSS_WITHOUT_A_ROW * (set.value(point) - point.lower));
    }

    private void offer(Job job, Collection<Job> to) {
        if (job.benefit > price
                && !context.isLast(job.point.site.stage)
                && set.values[job.point.number * actionCount + job.action] > Double.NEGATIVE_INFINITY) {
            to.add(job);
        }
    }

    /** Threads draft a batch of rows against points that change only between batches. */
    private void runSomeJobs(TimeNodes nodes, ValueFunction lower) {
        int count = Math.min(jobs.size(), Math.min(64, 2 + set.points.size() / 100));
        List<Job> batch = Stream.generate(jobs::remove).limit(count).toList();
        RowBuilder.Draft[] drafts = new RowBuilder.Draft[count];
        context.pool().run(count, (worker, i) -> {
            Job job = batch.get(i);
            drafts[i] = builders.get(worker).draft(job.point, job.action, nodes, lower, price / job.visits);
        });
        for (int i = 0; i < count; i++) {
            adopt(batch.get(i), drafts[i], lower);
        }
    }

    private void adopt(Job job, RowBuilder.Draft draft, ValueFunction lower) {
        Row row = draft.row();
        for (RowBuilder.Candidate candidate : draft.candidates()) {
            int link = candidate.link();
            Site site = set.site(context.next(job.point.site.stage), row.targets[link]);
            Point point = set.find(site, candidate.belief());
            if (point == null) {
                point = set.add(
                        site,
                        candidate.belief(),
                        Arrays.copyOfRange(draft.mixes(), link * actionCount, (link + 1) * actionCount));
                set.setLower(point, candidate.lower(), lower);
                point.originLoss = row.losses[link] / row.masses[link];
                int action = set.bestAction(point);
                double visits = job.visits * row.masses[link];
                occupancy.visits()[point.number * actionCount + action] = visits;
                offer(new Job(point, action, visits, visits * point.originLoss), jobs);
                buildingWork += 1000 + 20 * point.belief.size();
            }
            builders.get(0).pin(row, draft.mixes(), link, point, candidate.belief());
        }

        row.setMixes(draft.mixes());

        job.point.rows[job.action] = row;
        int at = job.point.number * actionCount + job.action;
        set.set(at, Math.min(set.values[at], row.value(set.savings, actionCount, context.floor())));
        set.index(job.point);
        buildingWork += draft.work() + 3 * row.work(actionCount);
    }
}
