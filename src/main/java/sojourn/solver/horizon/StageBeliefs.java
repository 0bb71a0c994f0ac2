package sojourn.solver.horizon;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Successor;
import sojourn.solver.beliefs.BeliefCollector;
import sojourn.solver.beliefs.BeliefPool;
import sojourn.solver.core.ObservedGraph;
import sojourn.solver.core.Root;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.LowerBound;
import sojourn.solver.upper.Hints;

/**
 * The beliefs at which backward induction works. Each stage has its own: all that can be reached if they fit, or else a
 * sample from episodes. The grid and the upper bound's hints serve at every stage.
 */
final class StageBeliefs {
    private final SolveContext context;
    private final LowerBound lower;
    private final BeliefCollector collector;
    private final List<BeliefPool> pools;
    private final List<BitSet> occurring;
    private final int horizon;
    private final int perStage;
    private final boolean isThin;

    /** How many of each stage's first beliefs are roots. */
    private final int[] rootsAt;

    /** The stages before this one hold every reachable belief. */
    private int listed;

    /** These are numbers on the device. */
    private int[] landmarks = new int[0];

    private int[] hinted = new int[0];

    private int visitsAtLastHints;

    StageBeliefs(SolveContext context, LowerBound lower) {
        this.context = context;
        this.lower = lower;
        collector = new BeliefCollector(context);
        horizon = context.stageCount();
        occurring = new ObservedGraph(context.dynamics(), context.roots()).byStage();
        pools = Stream.generate(() -> new BeliefPool(BeliefPool.EXACT))
                .limit(horizon)
                .toList();
        int affordable = Math.max(Tuning.FEWEST_IN_A_STAGE, Tuning.MOST_IN_ALL_STAGES / horizon);
        perStage =
                Objects.requireNonNullElse(context.settings().beliefs(), Math.min(context.wantedBeliefs(), affordable));
        isThin = context.scalesBeliefs()
                && context.provesBound()
                && context.dynamics().mostHiddenStates() <= Tuning.FEW_STATES
                && perStage < Tuning.BELIEFS_EACH * context.dynamics().observedCount();
        context.roots().forEach(root -> pools.get(root.stage()).add(root.belief()));
        rootsAt = pools.stream().mapToInt(BeliefPool::size).toArray();
        IntStream.range(0, horizon).forEach(each -> lower.earlierBeliefs(each).forEach(pools.get(each)::add));
    }

    /** The size of a stage's full sample. */
    int perStage() {
        return perStage;
    }

    /** Whether that would give each observed value too few beliefs, where hints can give it enough. */
    boolean isThin() {
        return isThin;
    }

    /** How many of the first stages hold every reachable belief; 0 until they have been {@link #list}ed. */
    int listed() {
        return listed;
    }

    /** Takes the reachable beliefs of the stages where they fit, and the grid. */
    void list() {
        listed = listReachable();
        landmarks = lower.holdAtEveryStage(collector.landmarks());
    }

    /** Replaces the last hints by more, and makes the sample larger. It says whether it did. */
    boolean widen(Hints hints, boolean isDear) {
        int visits = hints.visits().size();
        // A mean of several visits is a better belief than one, but if there will be no more, each must have its own.
        double most = visits > 1.1 * visitsAtLastHints ? visits / Tuning.HINT_GROWTH : visits;
        double wanted = Math.min(most, Math.max(perStage, Tuning.HINT_GROWTH * hinted.length));
        visitsAtLastHints = visits;
        if (isDear && isThin && wanted < visits && wanted < Tuning.LEAST_HINT_GROWTH * hinted.length) {
            return false;
        }
        hinted = lower.holdAtEveryStage(hints.beliefs(lower, (int) Math.ceil(wanted)));
        int sampled =
                pools.stream().skip(listed).mapToInt(BeliefPool::size).max().orElse(0);
        sample(usesHintsAlone(isDear) ? 0 : sampled + sampled / 4, lower);
        return true;
    }

    private boolean usesHintsAlone(boolean isDear) {
        return isDear && isThin && hinted.length > 0;
    }

    /** The numbers of those to back up at a stage. A dear solve leaves out the observed values that cannot occur there. */
    int[] numbers(int stage, boolean isDear) {
        List<Belief> own = pools.get(stage).list();
        lower.hold(stage, List.copyOf(own.subList(lower.beliefs(stage).size(), own.size())));
        BitSet possible = occurring.get(stage);
        int[] shared = IntStream.concat(
                        Arrays.stream(usesHintsAlone(isDear) ? new int[0] : landmarks), Arrays.stream(hinted))
                .filter(number -> !isDear || possible.get(lower.belief(number).observed()))
                .toArray();
        return lower.numbers(stage, usesHintsAlone(isDear) ? rootsAt[stage] : own.size(), shared);
    }

    /** How many of the first of those were reached from the roots, and so show the size of the values. */
    int reached(int stage, boolean isDear) {
        return usesHintsAlone(isDear) ? Integer.MAX_VALUE : pools.get(stage).size();
    }

    /** Fills the stages whose reachable beliefs all fit, and says how many those are. */
    private int listReachable() {
        if (context.timeMatters()) {
            return 1;
        }
        int room = Tuning.MOST_IN_ALL_STAGES;
        for (int next = 1; next < horizon; next++) {
            int most = Objects.requireNonNullElse(
                    context.settings().beliefs(), Math.max(perStage, Math.min(Tuning.MOST_LISTED, room)));
            BeliefPool all = new BeliefPool(BeliefPool.EXACT);
            for (Belief belief : pools.get(next - 1).list()) {
                context.budget().check();
                for (int action : context.dynamics().allowedActions(belief)) {
                    Successor.of(context.dynamics(), lower.nodes(), belief, action)
                            .forEach(successor -> all.add(successor.belief()));
                }
                if (all.size() > most) {
                    return next;
                }
            }
            all.list().forEach(pools.get(next)::add);
            room -= all.size();
        }
        return horizon;
    }

    /** Runs episodes until the stages that are not listed hold {@code wanted} beliefs each, or no more turn up. */
    void sample(int wanted, @Nullable LowerBound guide) {
        int first = Math.max(1, listed);
        int missing = IntStream.range(first, horizon)
                .map(each -> wanted - pools.get(each).size())
                .max()
                .orElse(0);
        for (int episode = 0; episode < missing; episode++) {
            Root root = Root.draw(context.roots(), context.random());
            Belief belief = root.belief();
            for (int next = root.stage() + 1; next < horizon && belief != null; next++) {
                belief = collector.step(belief, next - 1, guide).orElse(null);
                if (belief != null && next >= first && pools.get(next).size() < wanted) {
                    pools.get(next).add(belief);
                }
            }
        }
    }
}
