package sojourn.solver.beliefs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Bayes;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.Simplex;
import sojourn.policy.AlphaVector;
import sojourn.solver.core.Root;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.LowerBound;

/** Collects beliefs by moving through the model at random. */
public final class BeliefCollector {

    private final SolveContext context;
    private final Dynamics dynamics;

    /** A move that was drawn from a belief. */
    record Stride(int state, int action, Dynamics.Move move) {}

    public BeliefCollector(SolveContext context) {
        this.context = context;
        dynamics = context.dynamics();
    }

    /** The corners, and the centre and a grid where the hidden part is small, so that pictures are right all over. */
    public List<Belief> landmarks() {
        List<Belief> beliefs = new ArrayList<>();
        int budget = gridPointsEach();
        boolean few = dynamics.resolved().stateCount() <= Tuning.MOST_CORNERS;
        for (int observed = 0; observed < dynamics.observedCount(); observed++) {
            int count = dynamics.hiddenCount(observed);
            int steps = IntStream.of(100, 50, 20, 10, 5, 4, 3, 2)
                    .filter(n -> Simplex.meshSize(count, n) <= budget)
                    .findFirst()
                    .orElse(1);
            if (steps > 1 && count > 1) {
                for (double[] point : Simplex.mesh(count, steps)) {
                    beliefs.add(Belief.of(observed, point));
                }
                beliefs.add(Belief.uniform(observed, IntStream.range(0, count).toArray()));
            } else {
                for (int hidden = 0; (few || count == 1) && hidden < count; hidden++) {
                    beliefs.add(Belief.certain(observed, hidden));
                }
            }
        }
        beliefs.removeIf(belief -> dynamics.allowedActions(belief).length == 0);
        return beliefs;
    }

    private int gridPointsEach() {
        int count = dynamics.observedCount();
        int stages = context.stageCount();
        int inAll = Math.min(Tuning.MOST_GRID_POINTS, Tuning.MOST_GRID_BACKUPS / stages);
        int least = context.scalesBeliefs() ? Math.min(Tuning.LEAST_GRID_POINTS_EACH, inAll / count) : 0;
        return Math.max(least, Math.min(Tuning.MOST_GRID_POINTS_EACH, Tuning.GRID_POINTS / count));
    }

    /** Draws a move, by the best vector of {@code guide} most of the time if there is one, and else by any action. */
    Optional<Stride> stride(Belief belief, int stage, @Nullable LowerBound guide) {
        context.budget().check();
        int[] allowed = dynamics.allowedActions(belief);
        if (allowed.length == 0) {
            return Optional.empty();
        }
        int action = allowed[context.random().nextInt(allowed.length)];
        if (guide != null && context.random().nextDouble() >= Tuning.EXPLORATION) {
            AlphaVector best = guide.best(belief, stage);
            action = best == null ? action : best.action();
        }
        return Optional.of(stride(belief, action));
    }

    private Stride stride(Belief belief, int action) {
        int state = dynamics.partition().state(belief.observed(), belief.draw(context.random()));
        return new Stride(state, action, dynamics.draw(state, action, context.random()));
    }

    Optional<Belief> after(Belief belief, Stride stride) {
        return Bayes.update(dynamics, belief, stride.action, dynamics.evidenceOf(stride.move));
    }

    public Optional<Belief> step(Belief belief, int stage, @Nullable LowerBound guide) {
        return stride(belief, stage, guide).flatMap(stride -> after(belief, stride));
    }

    /** The action must be allowed. */
    public Optional<Belief> step(Belief belief, int action) {
        return after(belief, stride(belief, action));
    }

    /** Adds up to {@code wanted} beliefs, each one random step from a belief of the pool. */
    public void spread(BeliefPool pool, int wanted) {
        long goal = pool.size() + (long) wanted;
        for (long attempt = 0;
                attempt < (long) Tuning.ATTEMPTS_FOR_EACH_BELIEF * wanted && pool.size() < goal;
                attempt++) {
            step(pool.draw(context.random()), 0, null).ifPresent(pool::add);
        }
    }

    /** Adds up to {@code wanted} beliefs from whole episodes, which end at half the rate of the discount. */
    public void roam(BeliefPool pool, int wanted, @Nullable LowerBound guide) {
        long goal = pool.size() + (long) wanted;
        Belief belief = Root.draw(context.roots(), context.random()).belief();
        int length = 0;
        for (long attempt = 0;
                attempt < (long) Tuning.ATTEMPTS_FOR_EACH_BELIEF * wanted && pool.size() < goal;
                attempt++) {
            Stride stride = stride(belief, 0, guide).orElse(null);
            Belief next = stride == null ? null : after(belief, stride).orElse(null);
            if (next != null) {
                pool.add(next);
            }
            boolean goesOn = stride != null
                    && ++length < Math.max(Tuning.LONG_EPISODE, 2 * dynamics.observedCount())
                    && context.random().nextDouble() < Math.exp(-dynamics.discountRate() * stride.move.time() / 2);
            belief = goesOn && next != null
                    ? next
                    : Root.draw(context.roots(), context.random()).belief();
            length = goesOn ? length : 0;
        }
    }
}
