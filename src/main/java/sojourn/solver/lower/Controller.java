package sojourn.solver.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.DistinctPlaces;
import sojourn.backup.MarkovRewardProcess;
import sojourn.backup.cpu.Linker;
import sojourn.dynamics.Belief;
import sojourn.dynamics.time.TimeNodes;
import sojourn.policy.AlphaVector;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;

/**
 * A set of vectors read as a finite-state controller (Hansen, 1998). Node i takes its vector's action, and after time
 * node n and observation o goes on to the node j(i, n, o) that is best for the mean of the beliefs that it serves. An
 * <em>entry</em> is a pair of a node and a hidden state, and the entries form a Markov chain with rewards.
 */
public final class Controller {
    private static final int PLANS_AT_ONCE = 128;

    /** The solver's scratch space for an entry takes as much room as this many links. */
    private static final int LINKS_FOR_AN_ENTRY = 50;

    private final SolveContext context;
    private final List<AlphaVector> vectors;
    private final int[] firstEntry;

    /** For each vector, the mean of the beliefs at which it is best. One without any keeps its values. */
    private final @Nullable Belief[] centres;

    private final List<MarkovRewardProcess.Row> rows = new ArrayList<>();

    /** The vector that each entry belongs to. */
    private final int[] owner;

    private long links;

    public Controller(SolveContext context, BeliefValues values) {
        this.context = context;
        // By observed value, since the chain's sweeps follow this order.
        int[] order = IntStream.range(0, values.vectors().size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> values.vectors().get(i).observed()))
                .mapToInt(Integer::intValue)
                .toArray();
        vectors = Arrays.stream(order).mapToObj(values.vectors()::get).toList();
        firstEntry = new int[vectors.size() + 1];
        for (int i = 0; i < vectors.size(); i++) {
            firstEntry[i + 1] = firstEntry[i] + vectors.get(i).values().length;
        }
        owner = new int[firstEntry[vectors.size()]];
        IntStream.range(0, vectors.size()).forEach(i -> Arrays.fill(owner, firstEntry[i], firstEntry[i + 1], i));
        @Nullable Belief[] unordered = values.centres();
        centres = Arrays.stream(order).mapToObj(i -> unordered[i]).toArray(Belief[]::new);
    }

    public static boolean isTooLarge(List<AlphaVector> vectors) {
        return LINKS_FOR_AN_ENTRY
                        * vectors.stream()
                                .mapToLong(vector -> vector.values().length)
                                .sum()
                > Tuning.MOST_LINKS;
    }

    /** Works out the chain, and says whether it is small enough to be kept. */
    public boolean link(TimeNodes nodes) {
        Linker[] linkers = new Linker[context.pool().size()];
        links = (long) LINKS_FOR_AN_ENTRY * firstEntry[vectors.size()];
        for (int done = 0; done < vectors.size() && links <= Tuning.MOST_LINKS; done += PLANS_AT_ONCE) {
            int first = done;
            MarkovRewardProcess.Row[][] plans =
                    new MarkovRewardProcess.Row[Math.min(PLANS_AT_ONCE, vectors.size() - first)][];
            context.pool().run(plans.length, (worker, i) -> {
                context.budget().check();
                if (linkers[worker] == null) {
                    linkers[worker] = new Linker(context.dynamics(), nodes, vectors, firstEntry);
                }
                plans[i] = plan(first + i, linkers[worker]);
            });
            for (MarkovRewardProcess.Row[] plan : plans) {
                for (MarkovRewardProcess.Row row : plan) {
                    rows.add(row);
                    links += row.targets().length;
                }
            }
        }
        return links <= Tuning.MOST_LINKS;
    }

    private MarkovRewardProcess.Row[] plan(int number, Linker linker) {
        Belief centre = centres[number];
        AlphaVector vector = vectors.get(number);
        return centre == null
                ? Arrays.stream(vector.values())
                        .mapToObj(MarkovRewardProcess.Row::known)
                        .toArray(MarkovRewardProcess.Row[]::new)
                : linker.link(centre, vector.action());
    }

    /** The entries from which the controller can come to a plan that is not allowed. */
    public BitSet masked() {
        double[] values = values();
        BitSet masked = new BitSet();
        IntStream.range(0, values.length)
                .filter(entry -> values[entry] + rows.get(entry).reward() == Double.NEGATIVE_INFINITY)
                .forEach(masked::set);
        for (int before = 0; masked.cardinality() > before; ) {
            context.budget().check();
            before = masked.cardinality();
            for (int entry = masked.nextClearBit(0); entry < values.length; entry = masked.nextClearBit(entry + 1)) {
                masked.set(entry, Arrays.stream(rows.get(entry).targets()).anyMatch(masked::get));
            }
        }
        return masked;
    }

    /** By node. */
    public List<AlphaVector> vectors() {
        return vectors;
    }

    /** The vectors' own values, by entry. */
    public double[] values() {
        return vectors.stream()
                .flatMapToDouble(vector -> Arrays.stream(vector.values()))
                .toArray();
    }

    /** By entry. */
    public List<MarkovRewardProcess.Row> rows() {
        return rows;
    }

    /** A measure of the chain's size. */
    public long links() {
        return links;
    }

    boolean keepsItsValues(int node) {
        return centres[node] == null;
    }

    /** A node's vector, with its values taken from those of all entries. */
    public AlphaVector vector(int node, double[] values) {
        AlphaVector old = vectors.get(node);
        return new AlphaVector(
                old.observed(), old.action(), Arrays.copyOfRange(values, firstEntry[node], firstEntry[node + 1]));
    }

    /** For each node, those that it can go on with. */
    int[][] successors() {
        int[][] successors = new int[vectors.size()][];
        List<DistinctPlaces> scratch = Stream.generate(DistinctPlaces::new)
                .limit(context.pool().size())
                .toList();
        context.pool().run(successors.length, (worker, node) -> {
            context.budget().check();
            for (MarkovRewardProcess.Row row : rows.subList(firstEntry[node], firstEntry[node + 1])) {
                for (int entry : row.targets()) {
                    scratch.get(worker).add(owner[entry]);
                }
            }
            successors[node] = scratch.get(worker).take();
        });
        return successors;
    }
}
