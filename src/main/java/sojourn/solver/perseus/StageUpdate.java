package sojourn.solver.perseus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import sojourn.backup.Backup;
import sojourn.policy.AlphaVector;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;
import sojourn.solver.lower.BeliefValues;
import sojourn.solver.lower.LowerBound;

/** Runs the update of {@link ChronosPerseus} to its end, over all the held beliefs of one stage of a lower bound. */
public final class StageUpdate {
    private final SolveContext context;
    private final LowerBound lower;
    private final int stage;
    private final BeliefValues old;
    /** By place, the backups that have been made. */
    private final Backup.@Nullable Result[] results;

    public StageUpdate(SolveContext context, LowerBound lower, int stage, BeliefValues old) {
        this.context = context;
        this.lower = lower;
        this.stage = stage;
        this.old = old;
        results = new Backup.Result[old.size()];
    }

    /** The paper's update: vectors under which no belief is worse off. The beliefs at some places go first, and are brought to within {@code slack} of their own backups. */
    public List<AlphaVector> randomised(int[] favoured, double slack, double worthwhile) {
        double[] goals = old.best().value().clone();
        BitSet isFavoured = new BitSet();
        backUp(favoured);
        for (int place : favoured) {
            goals[place] = Math.max(old.value(place), backedUp(place) - slack);
            isFavoured.set(place);
        }
        int[] rest = IntStream.range(0, old.size())
                .filter(place -> !isFavoured.get(place))
                .toArray();
        int[] order = IntStream.concat(Arrays.stream(shuffled(favoured.clone())), Arrays.stream(shuffled(rest)))
                .toArray();
        return run(order, place -> goals[place], worthwhile);
    }

    /** Few vectors that bring every belief to within {@code slack} of its own backup. */
    public List<AlphaVector> exhaustive(double slack) {
        return randomised(IntStream.range(0, old.size()).toArray(), slack, slack);
    }

    /** The value of a belief's own backup. If that has not been made, it backs up all the beliefs. */
    public double backedUp(int belief) {
        if (results[belief] == null) {
            backUp(IntStream.range(0, old.size()).toArray());
        }
        return old.worth(belief, Objects.requireNonNull(results[belief]));
    }

    private List<Backup.Result> backUp(int[] places) {
        int[] missing =
                Arrays.stream(places).filter(place -> results[place] == null).toArray();
        List<Backup.Result> made = missing.length == 0 ? List.of() : lower.backUp(stage, old.numbersOf(missing));
        for (int i = 0; i < missing.length; i++) {
            results[missing[i]] = made.get(i);
        }
        return Arrays.stream(places)
                .mapToObj(place -> Objects.requireNonNull(results[place]))
                .toList();
    }

    private int[] shuffled(int[] places) {
        MathArrays.shuffle(places, context.random());
        return places;
    }

    private List<AlphaVector> run(int[] order, IntToDoubleFunction goal, double worthwhile) {
        context.budget().spend(Tuning.UPDATING_A_BELIEF * order.length);
        ChronosPerseus update = new ChronosPerseus(lower.device(), old, order, goal, worthwhile);
        // Beliefs at different observed values cannot lift each other, so many of those make room for larger batches.
        int largest =
                Math.max(2 * lower.device().batchSize(), context.dynamics().observedCount());
        try {
            for (int size = lower.device().batchSize() / 4; update.waiting().length > 0; ) {
                context.budget().check();
                update.step(Math.max(1, size), this::backUp);
                size = Math.min(largest, 2 * size);
            }
        } catch (CancellationException e) {
            lower.add(stage, update.improved());
            throw e;
        }
        return update.improved();
    }
}
