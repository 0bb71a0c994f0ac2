package sojourn.solver.lower;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.Backup;
import sojourn.backup.cpu.VectorIndex;
import sojourn.concurrent.Cancellation;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.time.TimeNodes;
import sojourn.policy.AlphaVector;
import sojourn.policy.Policy;
import sojourn.policy.Stage;
import sojourn.policy.VectorSet;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Root;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;

/**
 * The policy so far: a set Γ of α-vectors for each stage, which gives the lower bound V(b) = max ⟨b, α⟩ over α in Γ
 * (Smallwood and Sondik, 1973). It is whole from the moment that it is made, so a solve can be ended at any point. It
 * also holds the beliefs that the solve works at, and is the solver's only way to the device.
 */
public final class LowerBound implements Envelope {
    /** One stage's vectors and held beliefs. */
    private static final class Layer {
        final List<AlphaVector> vectors = new ArrayList<>();
        final List<Belief> beliefs = new ArrayList<>();
        final IntArrayList numbers = new IntArrayList();
        List<AlphaVector> safetyNet = List.of();
        List<Belief> earlierBeliefs = List.of();
        final VectorIndex index;
        int sizeWhenPruned;

        Layer(Dynamics dynamics) {
            index = new VectorIndex(dynamics, List.of());
        }

        void add(List<AlphaVector> more) {
            vectors.addAll(more);
            index.add(more);
        }
    }

    private final SolveContext context;
    private final Backup backup;
    private final StartingVectors starting;
    private final boolean continues;

    /** One for each stage, and under a horizon one more for what follows the last decision. */
    private final List<Layer> layers = new ArrayList<>();

    private final List<Belief> held = new ArrayList<>();
    private final IntArrayList shared = new IntArrayList();
    private TimeNodes nodes;

    /** Null while no method drops vectors that others may need. */
    private @Nullable PlanGraph plans;

    /** The backups since the vectors last changed, with the places of the vectors that each goes on with. */
    private final Map<AlphaVector, int[]> made = new HashMap<>();

    /** The device gets vectors only when it is next asked something. It has the first so many of this stage. */
    private int loadedStage = -1;

    private int loadedCount;

    public LowerBound(SolveContext context, Backup backup, @Nullable Policy earlier) {
        this.context = context;
        this.backup = backup;
        starting = new StartingVectors(context);
        continues = earlier != null;

        nodes = earlier == null ? TimeNodes.coarsest(context.dynamics()) : earlier.nodes();
        for (int stage = 0; stage < context.stageCount(); stage++) {
            Layer layer = new Layer(context.dynamics());
            layers.add(layer);
            layer.safetyNet = starting.floor(context.hasHorizon() ? context.stageCount() - stage : Integer.MAX_VALUE);
            if (earlier == null) {
                layer.add(layer.safetyNet);
            } else {
                layer.add(earlier.stages().get(stage).vectors().all());
                layer.earlierBeliefs = earlier.stages().get(stage).beliefs();
            }
        }
        if (context.hasHorizon()) {
            layers.add(new Layer(context.dynamics()));
            layers.get(context.stageCount()).add(starting.nothingLeft());
        }
    }

    /** Rises from the floor to the values of blind policies, unless there is a horizon or an earlier policy. */
    public void start() {
        if (!continues && !context.hasHorizon()) {
            Layer layer = layers.get(0);
            // The paper's weights may fall short of the true ones, and then a blind policy's value bounds nothing.
            layer.safetyNet = Dominance.withoutCovered(
                    context.dynamics().observedCount(),
                    starting.withInitialValue(context.usesPapersTimes() ? layer.safetyNet : starting.blind()));
            replace(0, layer.safetyNet);
        }
    }

    public boolean continuesAnEarlierSolve() {
        return continues;
    }

    public TimeNodes nodes() {
        return nodes;
    }

    public void useTimeNodes(TimeNodes replacement) {
        nodes = replacement;
    }

    /** A view, which changes with the stage's vectors. */
    public List<AlphaVector> vectors(int stage) {
        return Collections.unmodifiableList(layers.get(stage).vectors);
    }

    public VectorSet vectorSet(int stage) {
        return new VectorSet(context.dynamics().observedCount(), vectors(stage));
    }

    public int vectorCount() {
        return IntStream.range(0, context.stageCount())
                .map(stage -> layers.get(stage).vectors.size())
                .sum();
    }

    /** Adds vectors that the last backups made. */
    public void add(int stage, List<AlphaVector> more) {
        link(stage, more);
        layers.get(stage).add(more);
    }

    /** Adds the vectors of a controller, which go on with each other. For a model without a horizon. */
    public void add(List<AlphaVector> nodeVectors, PolicyEvaluation controller) {
        if (plans != null) {
            plans.add(0, nodeVectors, 0, controller::successors);
        }
        layers.get(0).add(nodeVectors);
    }

    private void link(int stage, List<AlphaVector> vectors) {
        int next = context.dynamics().criterion().stageOf(stage + 1);
        if (plans != null) {
            plans.add(
                    stage,
                    vectors,
                    next,
                    vector -> Arrays.stream(made.getOrDefault(vector, new int[0]))
                            .mapToObj(layers.get(next).vectors::get)
                            .toList());
        }
        made.clear();
    }

    /** From now on, pruned vectors are kept for the policy if its plans lead to them. Those in use now need no others. */
    public void recordPlans() {
        plans = new PlanGraph(
                context.dynamics().observedCount(),
                IntStream.range(0, context.stageCount()).mapToObj(this::vectors).toList());
    }

    /** Keeps only these vectors, and the starting ones of each observed value at which they may leave no plan. */
    public void replace(int stage, List<AlphaVector> chosen) {
        Layer layer = layers.get(stage);
        BitSet whole = new BitSet();
        for (AlphaVector vector : chosen) {
            if (!whole.get(vector.observed()) && vector.isAllowedEverywhere()) {
                whole.set(vector.observed());
            }
        }
        List<AlphaVector> kept = Stream.concat(
                        chosen.stream(), layer.safetyNet.stream().filter(vector -> !whole.get(vector.observed())))
                .distinct()
                .toList();
        link(stage, kept);
        context.budget().spend(Tuning.MAKING_A_VECTOR * kept.size());

        layer.index.replace(kept);
        layer.vectors.clear();
        layer.vectors.addAll(kept);
        loadedStage = loadedStage == stage ? -1 : loadedStage;
        if (plans != null) {
            plans.retain(stage, kept);
            plans.tidyIfDue(context.budget());
        }
    }

    /** Keeps the first {@code pinned} vectors, and those that are best at some held belief. */
    public void prune(int stage, int pinned) {
        BitSet used = values(stage).used();
        used.set(0, pinned);
        replace(stage, used.stream().mapToObj(vectors(stage)::get).toList());
        layers.get(stage).sizeWhenPruned = vectors(stage).size();
    }

    public boolean isPruningDue(int stage) {
        return vectors(stage).size() > Tuning.GROWTH_BEFORE_PRUNING * layers.get(stage).sizeWhenPruned + 50;
    }

    /** Hands beliefs of a stage to the device, and gives their numbers there. */
    public int[] hold(int stage, List<Belief> beliefs) {
        int[] numbers = hold(beliefs);
        layers.get(stage).beliefs.addAll(beliefs);
        layers.get(stage).numbers.add(numbers);
        return numbers;
    }

    /** Holds more beliefs that count as every stage's, and gives their numbers. They are not saved with the policy. */
    public int[] holdAtEveryStage(List<Belief> beliefs) {
        int[] numbers = hold(beliefs);
        shared.add(numbers);
        return numbers;
    }

    private int[] hold(List<Belief> beliefs) {
        backup.addBeliefs(beliefs);
        held.addAll(beliefs);
        return IntStream.range(held.size() - beliefs.size(), held.size()).toArray();
    }

    /** The beliefs that were held for this stage alone. */
    public List<Belief> beliefs(int stage) {
        return Collections.unmodifiableList(layers.get(stage).beliefs);
    }

    /** Those at which the solve that this one continues worked. */
    public List<Belief> earlierBeliefs(int stage) {
        return layers.get(stage).earlierBeliefs;
    }

    public Belief belief(int number) {
        return held.get(number);
    }

    public int beliefCount() {
        return held.size();
    }

    /** The numbers of a stage's own beliefs, and then of those that every stage has. */
    private int[] numbers(int stage) {
        return numbers(stage, beliefs(stage).size(), shared.toArray());
    }

    /** The numbers of the first of a stage's own beliefs, and then some others. */
    public int[] numbers(int stage, int own, int[] others) {
        IntArrayList numbers = layers.get(stage).numbers.clone();
        numbers.resize(own);
        numbers.add(others);
        return numbers.toArray();
    }

    /** The point-based backup of some held beliefs of a stage, against the vectors that follow it. */
    public List<Backup.Result> backUp(int stage, int[] numbers) {
        return backUp(stage, numbers, nodes);
    }

    /** The same over other time nodes, to see what those would change. */
    public List<Backup.Result> backUp(int stage, int[] numbers, TimeNodes over) {
        int next = context.dynamics().criterion().stageOf(stage + 1);
        VectorIndex later = layers.get(next).index;
        load(next);
        backup.useTimeNodes(over);
        for (int number : numbers) {
            context.budget()
                    .spend(Tuning.MAKING_A_VECTOR
                            + Tuning.MULTIPLY_ADD
                                    * Backup.work(
                                            context.dynamics(),
                                            over,
                                            held.get(number),
                                            observed -> Tuning.BACKUP_OVERHEAD + later.size(observed)));
        }
        List<Backup.Result> results = backup.backUp(numbers, context.budget());
        results.stream()
                .filter(result -> plans != null && result.vector() != null)
                .forEach(result -> made.put(result.vector(), result.successors()));
        return results;
    }

    /** The best vector at every held belief of a stage. */
    public BeliefValues values(int stage) {
        return values(stage, numbers(stage));
    }

    /** The same at some held beliefs. */
    public BeliefValues values(int stage, int[] numbers) {
        load(stage);
        Backup.Best all = new Backup.Best(new int[numbers.length], new double[numbers.length]);
        // A few at a time, so that the solve can be ended in between.
        for (int first = 0; first < numbers.length; first += Tuning.LOOK_UPS_AT_ONCE) {
            context.budget().check();
            int end = Math.min(numbers.length, first + Tuning.LOOK_UPS_AT_ONCE);
            Backup.Best some = backup.best(Arrays.copyOfRange(numbers, first, end));
            System.arraycopy(some.index(), 0, all.index(), first, end - first);
            System.arraycopy(some.value(), 0, all.value(), first, end - first);
        }
        List<Belief> beliefs = Arrays.stream(numbers).mapToObj(held::get).toList();
        context.budget()
                .spend(beliefs.stream()
                        .mapToDouble(belief -> lookUpWork(belief, stage))
                        .sum());
        return new BeliefValues(beliefs, numbers, List.copyOf(vectors(stage)), all);
    }

    private void load(int stage) {
        List<AlphaVector> vectors = vectors(stage);
        if (stage != loadedStage) {
            backup.setVectors(List.copyOf(vectors));
        } else if (loadedCount < vectors.size()) {
            backup.addVectors(List.copyOf(vectors.subList(loadedCount, vectors.size())));
        }
        loadedStage = stage;
        loadedCount = vectors.size();
    }

    /** For {@link Backup#best(int[], List)} and {@link Backup#batchSize()}, which need no vectors of this bound. */
    public Backup device() {
        return backup;
    }

    /** The highest vector at any belief, found on the processor; null if none is allowed there. */
    @Override
    public @Nullable AlphaVector best(Belief belief, int stage) {
        return layers.get(stage).index.best(belief);
    }

    @Override
    public double lookUpWork(Belief belief, int stage) {
        return 100 + Tuning.LOOK_UP * belief.size() * layers.get(stage).index.size(belief.observed());
    }

    public double atStart() {
        return Root.expectation(context.roots(), this);
    }

    /** The size of values: that at the start, unless it happens to lie near zero. */
    public double scale() {
        List<Belief> beliefs = beliefs(0);
        double[] sizes = IntStream.iterate(0, i -> i < beliefs.size(), i -> i + beliefs.size() / 32 + 1)
                .mapToDouble(i -> Math.abs(at(beliefs.get(i), 0)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double start = Math.abs(atStart());
        return Math.max(Double.isFinite(start) ? start : 0, sizes.length == 0 ? 0 : 0.05 * sizes[sizes.length / 2]);
    }

    /** The policy, with the pruned vectors that its plans lead to. Making it asks nothing of the device. */
    public List<Stage> stages() {
        List<List<AlphaVector>> needed = plans == null
                ? Collections.nCopies(context.stageCount(), List.of())
                : plans.needed(Tuning.LAST_COMPARISONS, Cancellation.NEVER);
        return IntStream.range(0, context.stageCount())
                .mapToObj(stage -> new Stage(
                        new VectorSet(
                                context.dynamics().observedCount(),
                                Stream.concat(vectors(stage).stream(), needed.get(stage).stream())
                                        .toList()),
                        saved(layers.get(stage))))
                .toList();
    }

    /** A policy keeps only the first beliefs, since a search's could take far more room than its vectors. */
    private List<Belief> saved(Layer layer) {
        List<Belief> beliefs =
                layer.beliefs.size() < layer.earlierBeliefs.size() ? layer.earlierBeliefs : layer.beliefs;
        int asked = Objects.requireNonNullElse(context.settings().beliefs(), 0);
        int count = 0;
        for (int entries = 0; count < beliefs.size() && entries < Tuning.MOST_ENTRIES_SAVED; count++) {
            entries += count < asked ? 0 : 10 + beliefs.get(count).size();
        }
        return beliefs.subList(0, count);
    }
}
