package sojourn.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.Backup;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.TimeNodes;
import sojourn.policy.AlphaVector;
import sojourn.policy.Policy;
import sojourn.policy.Stage;
import sojourn.policy.VectorSet;
import sojourn.solver.bound.BeliefNode;
import sojourn.solver.bound.BeliefSearch;
import sojourn.solver.bound.LowerValues;

/** Belief search guided by both bounds, for models without a horizon. An iteration ends when some trials have come back. */
final class Search implements Method, BeliefSearch.Partner {

    private static final int LOOK_UPS_AT_ONCE = 256;
    private static final int MOST_ENTRIES_SAVED = 300_000;

    /** Enough to keep the threads busy. The first iterations have fewer, since each trial then learns most from the last. */
    private static final int TRIALS_AT_ONCE = 32;

    private static final int VERTICES_AT_ONCE = 64;
    private static final int SWEPT_FOR_EACH_PASSED = 3;

    /** Half of the trials chase the upper bound. The others go deeper along the policy, where the value is earned. */
    private static final List<BeliefSearch.Style> STYLES =
            List.of(new BeliefSearch.Style(1, 0.5), new BeliefSearch.Style(0.3, 0.2));

    private final Run run;
    private final Clockwork clockwork;
    private final StartingVectors starting;
    private final boolean continues;
    private final List<Belief> held = new ArrayList<>();

    /** Each node as often as trials have passed it, so that a draw favours those that matter. */
    private final List<BeliefNode> passed = new ArrayList<>();

    private int passedWhenSwept;
    private List<AlphaVector> vectors;

    /** The starting vectors, which are never pruned: they cover what the search has not met. */
    private int keptCount;

    private int sizeWhenPruned;
    private double residual;
    private double[] openingValues;

    Search(Run run, @Nullable Policy earlier) {
        this.run = run;
        clockwork = new Clockwork(run, earlier);
        starting = new StartingVectors(run);
        continues = earlier != null;
        vectors = new ArrayList<>(
                earlier == null
                        ? starting.floor(Integer.MAX_VALUE)
                        : earlier.stages().get(0).vectors().all());
        openingValues = new double[0];
    }

    @Override
    public void solve() {
        if (!continues) {
            vectors = Dominance.withoutCovered(
                    run.dynamics.observedCount(), starting.withInitialValue(starting.repeating()));
        }
        keptCount = vectors.size();
        run.upper.start();
        clockwork.start(new Explorer(run));
        run.backup.setVectors(vectors);
        int[] openings = hold(
                run.dynamics.openings().stream().map(Dynamics.Opening::belief).toList());
        openingValues = run.backup.best(openings).value();

        for (int iteration = 1; !run.isSearchDone(value()); iteration++) {
            run.beginIteration();
            residual = 0;
            run.upper.runTrials(styles(iteration), this, run.random);
            sweep();
            if (isPruningDue(vectors.size(), sizeWhenPruned)) {
                prune();
            }
            openingValues = run.backup.best(openings).value();
            if (run.upper.hasMesh()) {
                VectorSet current = vectorSet();
                LowerValues lower = (belief, stage) -> current.value(belief);
                if (!run.upper.tightenMesh(lower, clockwork.nodes())) {
                    liftAt(run.upper.widestGaps(lower, VERTICES_AT_ONCE));
                    refineTime(Math.min(run.gap(value()) / 10, run.tolerance(value()) * 5));
                }
            } else if (isTimeDue(iteration) && refineTime(run.gap(value()) / 10)) {
                run.upper.refineTime();
            }
            run.endIteration(value(), residual, vectors.size(), this::vectorSet);
        }
    }

    static List<BeliefSearch.Style> styles(int iteration) {
        return IntStream.range(0, Math.min(TRIALS_AT_ONCE, 1 + iteration))
                .mapToObj(i -> STYLES.get(i % STYLES.size()))
                .toList();
    }

    static boolean isPruningDue(int size, int sizeWhenPruned) {
        return size > 1.3 * sizeWhenPruned + 50;
    }

    /** Trying a finer cut of time is dear, so it is done at ever longer spaces. */
    static boolean isTimeDue(int iteration) {
        return iteration >= 4 && Integer.bitCount(iteration) == 1;
    }

    /** Cuts time more finely if, judged on the first beliefs, that adds enough to the value. Says whether it did. */
    private boolean refineTime(double worthwhile) {
        return clockwork.refineIfWorthwhile(IntStream.range(0, held.size()).toArray(), worthwhile / run.decisions);
    }

    @Override
    public void lookUp(List<BeliefNode> nodes) {
        nodes.stream().filter(node -> node.number() < 0).forEach(node -> held.add(node.belief()));
        run.holdNodes(nodes);
        Backup.Best best = run.backup.best(numbersOf(nodes));
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i)
                    .setLower(
                            best.value()[i],
                            best.index()[i] < 0
                                    ? -1
                                    : vectors.get(best.index()[i]).action());
        }
    }

    @Override
    public void passBack(List<BeliefNode> nodes) {
        passed.addAll(nodes);
        lift(nodes);
    }

    /**
     * Backs up random beliefs that trials have passed, as ChronosPerseus would, for as long as most of them gain. That is so
     * in models with many cycles, where a gain at one belief lifts all the others.
     */
    private void sweep() {
        int most = SWEPT_FOR_EACH_PASSED * (passed.size() - passedWhenSwept);
        passedWhenSwept = passed.size();
        for (boolean gains = true; gains && most > 0; most -= TRIALS_AT_ONCE) {
            List<BeliefNode> drawn = Stream.generate(() -> passed.get(run.random.nextInt(passed.size())))
                    .limit(TRIALS_AT_ONCE)
                    .distinct()
                    .toList();
            lookUp(drawn);
            gains = 2 * lift(drawn) >= drawn.size();
        }
    }

    /** Says how many of the nodes gained. */
    private int lift(List<BeliefNode> nodes) {
        Gains gains = Gains.at(nodes, run, run.gap(value()));
        residual = Math.max(residual, gains.largest());
        vectors.addAll(gains.vectors());
        run.backup.addVectors(gains.vectors());
        return gains.vectors().size();
    }

    /** The mesh is refined where the lower bound bends, so that must be right at vertices that no trial meets. */
    private void liftAt(List<Belief> vertices) {
        List<AlphaVector> lifted = run.backup.backUp(hold(vertices), run).stream()
                .flatMap(result -> Stream.ofNullable(result.vector()))
                .toList();
        vectors.addAll(lifted);
        run.backup.addVectors(lifted);
    }

    /** Keeps the vectors that are best at some belief that the search has met. */
    private void prune() {
        BitSet used = new BitSet();
        used.set(0, keptCount);
        for (int first = 0; first < held.size(); first += LOOK_UPS_AT_ONCE) {
            run.check();
            int[] numbers = IntStream.range(first, Math.min(held.size(), first + LOOK_UPS_AT_ONCE))
                    .toArray();
            Arrays.stream(run.backup.best(numbers).index())
                    .filter(index -> index >= 0)
                    .forEach(used::set);
        }
        vectors = used.stream().mapToObj(vectors::get).collect(Collectors.toCollection(ArrayList::new));
        run.backup.setVectors(vectors);
        sizeWhenPruned = vectors.size();
    }

    private int[] hold(List<Belief> beliefs) {
        held.addAll(beliefs);
        return run.hold(beliefs);
    }

    private static int[] numbersOf(List<BeliefNode> nodes) {
        return nodes.stream().mapToInt(BeliefNode::number).toArray();
    }

    private double value() {
        return run.overOpenings(i -> openingValues[i]);
    }

    private VectorSet vectorSet() {
        return new VectorSet(run.dynamics.observedCount(), vectors);
    }

    @Override
    public TimeNodes nodes() {
        return clockwork.nodes();
    }

    /** A policy keeps only the first beliefs, to show; all of them could take far more room than its vectors. */
    @Override
    public List<Stage> stages() {
        int count = 0;
        for (int entries = 0; count < held.size() && entries < MOST_ENTRIES_SAVED; count++) {
            entries += 10 + held.get(count).size();
        }
        return List.of(new Stage(
                vectorSet(), held.subList(0, count).stream().distinct().toList()));
    }
}
