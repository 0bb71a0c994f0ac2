package sojourn.solver.upper.sawtooth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Successor;
import sojourn.dynamics.time.TimeNodes;
import sojourn.solver.core.Draws;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Tuning;
import sojourn.solver.core.ValueFunction;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.Interpolation;
import sojourn.solver.upper.UpperBound;
import sojourn.solver.upper.Visit;
import sojourn.solver.upper.informed.FastInformedBound;

/**
 * The upper bound of HSVI (Smith and Simmons, 2004). With C for the bound by the corners alone, and v_j at points b_j,
 *
 * <pre>U(b) = C(b) − max_j [ min_s b(s) / b_j(s) ] · (C(b_j) − v_j)</pre>
 *
 * Trials follow its best action from the start, draw each next belief by its share of the gap, and back it up on the way
 * out and back. Many are under way at once, and in a turn each takes one step. Threads work on different beliefs against
 * bounds that change only between turns, so the result does not depend on their number.
 */
public final class SawtoothBound implements UpperBound {
    private static final class Trial {
        final SplittableRandom random;

        /** From where it is back to the start. */
        final Deque<Node> path = new ArrayDeque<>();

        boolean returning;
        double discount = 1;

        @Nullable
        Successor next;

        double nextUpper;

        Trial(SplittableRandom random) {
            this.random = random;
        }
    }

    private final BoundContext context;
    private final FastInformedBound informed;
    private final KnownBeliefs known;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Node> roots = new ArrayList<>();
    private final List<Trial> trials = new ArrayList<>();
    private final List<Visit> visits = new ArrayList<>();
    private final LongAdder work = new LongAdder();
    private int finished;
    private double workWhenPropagated;

    public SawtoothBound(BoundContext context, FastInformedBound informed) {
        this.context = context;
        this.informed = informed;
        known = new KnownBeliefs(context, informed);
    }

    @Override
    public double atStart() {
        return roots.isEmpty()
                ? context.ceiling()
                : Arrays.stream(overRoots(root -> root.upper)).sum();
    }

    private double[] overRoots(ToDoubleFunction<Node> figure) {
        return IntStream.range(0, roots.size())
                .mapToDouble(i -> context.roots().get(i).weight() * figure.applyAsDouble(roots.get(i)))
                .toArray();
    }

    @Override
    public double[] actionsAt(Belief belief, int stage) {
        double[] actions = informed.actionsAt(belief, stage);
        Sawtooth sawtooth = known.sawtooth(stage, belief.observed());
        double upper = sawtooth == null ? context.ceiling() : sawtooth.lower(belief, context.ceiling(), 0);
        Node node = known.find(KnownBeliefs.key(belief, stage));
        boolean isVisited = node != null && !Double.isNaN(node.actions[0]) && node.belief.equals(belief);
        for (int action = 0; action < actions.length; action++) {
            actions[action] = Math.min(upper, node != null && isVisited ? node.actions[action] : actions[action]);
        }
        return actions;
    }

    @Override
    public double lookUpWork(Belief belief, int stage) {
        Sawtooth sawtooth = known.sawtooth(stage, belief.observed());
        return 30 * belief.size() + (sawtooth == null ? 0 : 2 * sawtooth.size());
    }

    /** Only the average asks, and its discounts are too mild for this bound. */
    @Override
    public Interpolation interpolation() {
        return Interpolation.CORNERS;
    }

    @Override
    public List<Visit> visits() {
        return List.copyOf(visits);
    }

    @Override
    public double work() {
        return Tuning.SAWTOOTH_STEP * work.sum();
    }

    @Override
    public double tighten(TimeNodes nodes, Envelope lower, double gap) {
        if (roots.isEmpty()) {
            context.roots().forEach(root -> roots.add(known.root(root.belief(), root.stage())));
        }
        roots.forEach(root -> root.lower = lower.at(root.belief, root.stage));
        visits.clear();
        int before = finished;
        double limit = Tuning.FIRST_ROUND_WORK + (1 + Tuning.ROUND_GROWTH) * work();
        while (finished == before || work() < limit) {
            // The first trials go nearly alone, since each then learns most from the last.
            while (trials.size() < Math.min(Tuning.SAWTOOTH_TRIALS, 2 + finished / 8)) {
                Trial trial = new Trial(random.split());
                trial.path.push(roots.get(Draws.weighted(overRoots(this::gap), random)));
                trials.add(trial);
            }
            turn(nodes, lower);
        }
        if (work() > Tuning.WORK_BETWEEN_PROPAGATIONS * workWhenPropagated) {
            long allowed = (long) ((work() - workWhenPropagated) / Tuning.SAWTOOTH_STEP);
            work.add(new Propagation(context, known, nodes)
                    .run(roots, allowed, Tuning.SWEEP_ACCURACY * gap / context.effectiveHorizon()));
            workWhenPropagated = work();
            known.tidy(sawtooth -> true);
        }
        int count = finished - before;
        visits.replaceAll(visit ->
                new Visit(visit.belief(), visit.stage(), visit.action(), visit.weight() / count, visit.upper()));
        return gap / 3;
    }

    /** Moves every trial one step. */
    private void turn(TimeNodes nodes, ValueFunction lower) {
        double depth =
                Tuning.SAWTOOTH_DEPTH * Arrays.stream(overRoots(this::gap)).sum();
        List<Node> places =
                trials.stream().map(trial -> trial.path.element()).distinct().toList();
        context.pool().run(places.size(), (worker, i) -> visit(places.get(i), nodes, lower, depth));
        places.forEach(node -> node.lower = node.freshLower);
        places.forEach(known::publish);
        for (Trial trial : trials) {
            Node node = trial.path.element();
            Successor next = trial.next;
            trial.returning |= next == null;
            if (next == null) {
                visits.add(new Visit(node.belief, node.stage, BoundContext.bestAction(node.actions), 1, node.upper));
                trial.path.pop();
            } else {
                int stage = context.next(node.stage);
                trial.path.push(
                        known.meet(KnownBeliefs.key(next.belief(), stage), next.belief(), stage, trial.nextUpper));
            }
        }
        finished += trials.size();
        trials.removeIf(trial -> trial.path.isEmpty());
        finished -= trials.size();
        known.tidy(Sawtooth::isUntidy);
    }

    private double gap(Node node) {
        return Math.max(0, node.upper - Math.max(context.floor(), node.lower));
    }

    /** Works out the highest action again until one stays highest. The trials on their way out then choose a belief after it. */
    private void visit(Node node, TimeNodes nodes, ValueFunction lower, double depth) {
        Map<Integer, List<Successor>> successors = new HashMap<>();
        int action = BoundContext.bestAction(known.actionsOf(node));
        while (node.actions[action] > Double.NEGATIVE_INFINITY
                && !context.isLast(node.stage)
                && !successors.containsKey(action)) {
            successors.put(action, expand(node, action, nodes));
            action = BoundContext.bestAction(node.actions);
        }
        List<Successor> after = successors.get(action);
        node.freshLower = lower.at(node.belief, node.stage);
        work.add(1000 + (long) lower.lookUpWork(node.belief, node.stage));
        double gap = Math.max(0, context.highest(node.actions) - Math.max(context.floor(), node.freshLower));
        for (Trial trial : trials) {
            if (trial.path.element().equals(node)) {
                trial.next = null;
                boolean isDeep = trial.path.size() > 1 && trial.discount * gap <= depth;
                if (after != null && !trial.returning && !isDeep && trial.path.size() <= Tuning.DEEPEST_TRIAL) {
                    choose(
                            trial,
                            node,
                            after,
                            Objects.requireNonNull(node.fans[action]).upper(),
                            gap);
                }
            }
        }
    }

    /** A belief that no trial has met is taken to be as doubtful as this one. */
    private void choose(Trial trial, Node node, List<Successor> after, double[] upper, double gap) {
        double[] shares = new double[after.size()];
        for (int i = 0; i < shares.length; i++) {
            Node met = known.find(KnownBeliefs.key(after.get(i).belief(), context.next(node.stage)));
            shares[i] = after.get(i).weight()
                    * (met == null ? gap : Math.max(0, upper[i] - Math.max(context.floor(), met.lower)));
        }
        int chosen = Draws.weighted(shares, trial.random);
        trial.next = after.get(chosen);
        trial.nextUpper = upper[chosen];
        trial.discount *= after.stream().mapToDouble(Successor::weight).sum();
    }

    /** Lists the beliefs after an action, and lowers their bounds and the action's. */
    private List<Successor> expand(Node node, int action, TimeNodes nodes) {
        context.cancellation().check();
        List<Successor> after = Successor.of(context.dynamics(), nodes, node.belief, action);
        int stage = context.next(node.stage);
        Node.Fan fan = node.fans[action];
        if (fan == null || !fan.nodes().equals(nodes)) {
            fan = new Node.Fan(new double[after.size()], new int[after.size()], nodes);
            Arrays.setAll(fan.upper(), i -> informed.at(after.get(i).belief(), stage));
            node.fans[action] = fan;
        }
        double value = node.belief.dot(context.dynamics().reward(node.stage, node.belief.observed(), action));
        long effort = 0;
        for (int i = 0; i < after.size(); i++) {
            Belief belief = after.get(i).belief();
            effort += 100 + 20L * belief.size();
            Sawtooth sawtooth = known.sawtooth(stage, belief.observed());
            if (sawtooth != null && fan.seen()[i] != sawtooth.end()) {
                effort += sawtooth.countAfter(fan.seen()[i]);
                fan.upper()[i] = sawtooth.lower(belief, fan.upper()[i], fan.seen()[i]);
                fan.seen()[i] = sawtooth.end();
            }
            value += after.get(i).weight() * fan.upper()[i];
        }
        work.add(effort);
        node.actions[action] = Math.min(node.actions[action], value);
        return after;
    }
}
