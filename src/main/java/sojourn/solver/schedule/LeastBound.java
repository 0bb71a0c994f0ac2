package sojourn.solver.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Successor;
import sojourn.dynamics.time.TimeNodes;
import sojourn.dynamics.time.UpperBoundTimeNodes;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Root;
import sojourn.solver.core.Tuning;
import sojourn.solver.core.ValueFunction;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.Hints;
import sojourn.solver.upper.Interpolation;
import sojourn.solver.upper.UpperBound;
import sojourn.solver.upper.Visit;
import sojourn.solver.upper.informed.FastInformedBound;
import sojourn.solver.upper.mesh.MeshBound;
import sojourn.solver.upper.points.PointSetBound;
import sojourn.solver.upper.sawtooth.SawtoothBound;

/**
 * The least of some {@link UpperBound}s: a limit on what any policy can earn in the model as written, with continuous
 * time. It holds from the moment that it is made, and wherever its work is ended. Its members work on time nodes that
 * tell the agent more than τ does, and it makes those finer when they account for enough of the gap.
 */
public final class LeastBound {
    private final BoundContext context;

    private final FastInformedBound informed;

    private final List<UpperBound> members = new ArrayList<>();

    private TimeNodes nodes;
    private final List<Yield> yields;
    private final LongAdder ownWork = new LongAdder();
    private int lowest;
    private int intervals;
    /** The bound and the work when the gap last fell by a tenth, and the rounds since. */
    private double provenThen = Double.POSITIVE_INFINITY;

    private double workThen;
    private int slowRounds;

    private double proven;

    /** Makes the crudest bound, at once. */
    public LeastBound(BoundContext context) {
        this(context, new FastInformedBound(context));
    }

    private LeastBound(BoundContext context, FastInformedBound informed) {
        this.context = context;
        this.informed = informed;
        int states = context.dynamics().mostHiddenStates();
        // A mesh places a belief fifty times as fast, which tells most where time nodes make successors many.
        if (states <= Tuning.FEW_STATES || (states <= Tuning.MOST_STATES_FOR_A_MESH && context.timeMatters())) {
            members.add(new MeshBound(context, informed));
        }
        if (states > Tuning.FEW_STATES) {
            members.add(new PointSetBound(context, informed));
        }
        // Under a mild discount, trials would have to go round the model's cycles hundreds of times.
        if (members.size() == 1 && states > Tuning.FEW_STATES && !context.isMildlyDiscounted()) {
            members.add(new SawtoothBound(context, informed));
        }
        yields = Stream.generate(Yield::new).limit(members.size()).toList();
        nodes = TimeNodes.coarsest(context.dynamics());
        proven = context.ceiling();
    }

    /** Works out the fast informed bound, which the other members start from. */
    public void start() {
        refineTime();
        try {
            informed.compute(nodes);
        } finally {
            accept(Root.expectation(context.roots(), informed));
        }
    }

    /** A bound for other roots, which has been started: it shares this one's informed bound, and nothing else. */
    public LeastBound from(BoundContext other) {
        LeastBound bound = new LeastBound(other, informed);
        bound.refineTime();
        bound.accept(Root.expectation(other.roots(), informed));
        return bound;
    }

    public double atStart() {
        return withMargin(proven);
    }

    /** The bound at any belief. It is tight only near those that the roots can lead to. */
    public double at(Belief belief, int stage) {
        return withMargin(context.highest(actionsAt(belief, stage)));
    }

    /** Each action's bound at any belief, without the margin for rounding. Many threads may ask at once. */
    public double[] actionsAt(Belief belief, int stage) {
        return lowest().work() == 0 ? informed.actionsAt(belief, stage) : lowest().actionsAt(belief, stage);
    }

    /** About what that costs. */
    public double lookUpWork(Belief belief, int stage) {
        return lowest().work() == 0 ? 0 : lowest().lookUpWork(belief, stage);
    }

    /** The member that was lowest at the start after the last round. */
    private UpperBound lowest() {
        return members.get(lowest);
    }

    /** The bound on taking one allowed action at a belief, and acting in the best way afterwards. */
    public double actionAt(Belief belief, int stage, int action) {
        double ahead = context.isLast(stage)
                ? Double.POSITIVE_INFINITY
                : belief.dot(context.dynamics().step(belief.observed(), action).reward())
                        + later(new Visit(belief, stage, action, 1, 0), nodes, this::at);
        return Math.min(ahead, withMargin(informed.actionsAt(belief, stage)[action]));
    }

    private double withMargin(double bound) {
        return bound + Tuning.ROUNDING * context.effectiveHorizon() * Math.abs(bound);
    }

    /** How far the bound lies above a value at the start. It is finite. */
    public double gapTo(double value) {
        return Math.max(0, atStart() - Math.max(context.floor(), value));
    }

    /** Takes a bound at the start that was proven some other way. */
    public void accept(double bound) {
        proven = Math.min(proven, bound);
    }

    /** How many intervals its time nodes come from. */
    public int timeIntervals() {
        return Math.max(Tuning.FIRST_BOUND_INTERVALS, intervals);
    }

    /** Any belief as a mix of the points at which this bound has been tightened. */
    public Interpolation interpolation() {
        return lowest().interpolation();
    }

    public double work() {
        return ownWork.sum() + members.stream().mapToDouble(UpperBound::work).sum();
    }

    /** Whether the hidden states are so few that a wide gap is worth waiting for. */
    boolean closesAnyGap() {
        return context.dynamics().mostHiddenStates() <= Tuning.FEW_STATES;
    }

    /**
     * One round of one member, and finer cuts of time if they are due.
     *
     * @param plain the lower bound's time nodes
     * @return whether more rounds will help; if not, it is the lower bound that keeps the gap open
     */
    public boolean tighten(Envelope lower, TimeNodes plain) {
        int turn = nextMember();
        UpperBound member = members.get(turn);
        double informedBound = Root.expectation(context.roots(), informed);
        double own = Math.min(informedBound, member.atStart());
        double value = Root.expectation(context.roots(), lower);
        double before = proven;
        double interpolation;
        try {
            interpolation = member.tighten(nodes, lower, gapTo(value));
        } finally {
            accept(member.atStart());
            lowest = members.indexOf(Collections.min(members, Comparator.comparingDouble(UpperBound::atStart)));
        }
        yields.get(turn).add(member.work() - yields.get(turn).work(), own - Math.min(own, member.atStart()));
        double gap = gapTo(value);
        if (provenThen - proven > 0.1 * gap) {
            slowRounds = 0;
            provenThen = proven;
            workThen = work();
        }
        slowRounds++;
        if (!member.equals(lowest())) {
            return true;
        }
        // The two errors are only estimates, so a run of slow rounds overrules them.
        boolean stuck = slowRounds > Tuning.MOST_SLOW_ROUNDS && work() > 2 * workThen;
        // Finer cuts make every row again, so they come before a member has grown beyond what the present ones repay.
        boolean refined = context.timeMatters()
                && !isFarFinerThan(plain)
                && (stuck
                        || (interpolation < 0.5 * gap
                                && timeError(nodes, plain, lower) > Math.max(0.15 * gap, interpolation)))
                && refineTime();
        if (stuck || refined) {
            slowRounds = 0;
            workThen = work();
        }
        return refined || (!stuck && (interpolation > 0.3 * gap || before - proven > 0.3 * gap));
    }

    /** Its time nodes are judged against the lower bound's, so from here on they wait for those. */
    boolean isFarFinerThan(TimeNodes plain) {
        return nodes.mostNodes() >= 4 * plain.mostNodes();
    }

    /** Most work goes to the member that gains most for the same work. An early lead counts for little. */
    private int nextMember() {
        double least = yields.stream().mapToDouble(Yield::work).min().orElseThrow();
        Yield best = Collections.max(yields, Comparator.comparingDouble(each -> each.gainAfter(least)));
        double lead = Math.min(Tuning.MOST_LEAD, 1 + work() / Tuning.WORK_FOR_A_LEAD);
        return yields.indexOf(Collections.min(
                yields, Comparator.comparingDouble(each -> each.work() / (each.equals(best) ? lead : 1))));
    }

    /**
     * About how much more the lower bound would be worth at the start over some time nodes than over others, judged at a
     * sample of the beliefs that this bound's own policy visits. It is 0 before the first round.
     */
    double timeError(TimeNodes finer, TimeNodes plain, ValueFunction lower) {
        List<Visit> drawn = hints().sample(Tuning.TIME_ERROR_SAMPLES);
        double[] errors = new double[drawn.size()];
        context.pool()
                .run(
                        errors.length,
                        (worker, i) -> errors[i] = drawn.get(i).weight()
                                * (later(drawn.get(i), finer, lower) - later(drawn.get(i), plain, lower)));
        return Arrays.stream(errors).filter(Double::isFinite).sum();
    }

    private double later(Visit visit, TimeNodes over, ValueFunction values) {
        if (context.isLast(visit.stage())) {
            return 0;
        }
        int stage = context.next(visit.stage());
        double total = 0;
        for (Successor next : Successor.of(context.dynamics(), over, visit.belief(), visit.action())) {
            context.cancellation().check();
            total += next.weight() * values.at(next.belief(), stage);
            ownWork.add(200 + (long) values.lookUpWork(next.belief(), stage));
        }
        return total;
    }

    /** Where this bound's own policy went in the last round. */
    Hints hints() {
        return new Hints(context, lowest().visits());
    }

    /** Says whether there were finer cuts to take. */
    private boolean refineTime() {
        if (!context.timeMatters() || intervals >= Tuning.MOST_BOUND_INTERVALS) {
            return false;
        }
        int finer = Math.max(Tuning.FIRST_BOUND_INTERVALS, 2 * intervals);
        nodes = UpperBoundTimeNodes.of(context.dynamics(), finer, context.cancellation());
        intervals = finer;
        return true;
    }
}
