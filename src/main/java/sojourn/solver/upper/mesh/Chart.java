package sojourn.solver.upper.mesh;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The triangulation of one observed value's beliefs. It grows by putting a vertex on an edge, which cuts every simplex
 * around that edge in two. Those are cut only when a belief is next located in them, since with five states or more most
 * are never entered.
 */
final class Chart {
    private static final int[] NO_VERTICES = new int[0];

    /** A simplex. The volatile fields are written last, so that a thread that reads one needs no lock for the rest. */
    private static final class Cell {
        int[] vertices;

        /** The size of the chart when this was last found to be whole. */
        volatile int checkedAt;

        /** The places of the cut edge's ends, and the new vertex's weight on the first over that on the second. */
        byte one;

        byte other;
        double odds;

        @Nullable
        Cell keepsOne;

        volatile @Nullable Cell keepsOther;

        Cell(int[] vertices) {
            this.vertices = vertices;
        }
    }

    final int number;
    final int observed;
    final int hiddenCount;

    /** The corners, whose numbers follow each other, and then the others from the oldest. */
    private final IntArrayList vertices = new IntArrayList();

    private final int support;
    private final Mesh mesh;
    private final Cell whole;
    private final AtomicLong checks = new AtomicLong();
    private final LongIntHashMap cuts = new LongIntHashMap();

    /** @param support a bit for each state that every vertex holds at least barely possible */
    Chart(Mesh mesh, int number, int observed, int support, int[] corners) {
        this.support = support;
        this.mesh = mesh;
        this.number = number;
        this.observed = observed;
        hiddenCount = corners.length;
        vertices.add(corners);
        whole = new Cell(corners);
    }

    /** Names the edge between two vertices, whichever is given first. */
    static long edge(int one, int other) {
        return (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
    }

    static int older(long edge) {
        return (int) (edge >> Integer.SIZE);
    }

    static int newer(long edge) {
        return (int) edge;
    }

    IntStream vertices() {
        return Arrays.stream(vertices.buffer, 0, vertices.size());
    }

    int size() {
        return vertices.size();
    }

    /** How often a simplex has been looked at for a cut. */
    long checks() {
        return checks.get();
    }

    int vertex(int place) {
        return vertices.get(place);
    }

    boolean holdsPossible(int hidden) {
        return (support >> hidden & 1) == 1;
    }

    /** Whether a corner lies at a state that the chart rules out, so that no belief gives it any weight. */
    boolean rulesOut(int corner) {
        return support != 0 && !holdsPossible(corner - vertex(0));
    }

    /** Not while beliefs are being located. */
    void cut(long edge, int vertex) {
        vertices.add(vertex);
        cuts.put(edge, vertex);
    }

    /**
     * The vertices of the simplex that holds a weight for each hidden state. The weights become those of the vertices. Many
     * threads may ask at once, and the chart comes out the same in any order.
     */
    int[] locate(double[] weights) {
        Cell cell = descend(whole, weights);
        while (cell.checkedAt != vertices.size()) {
            synchronized (cell) {
                if (cell.checkedAt != vertices.size() && cell.keepsOther == null) {
                    cutIfDue(cell);
                }
            }
            cell = descend(cell, weights);
        }
        return cell.vertices;
    }

    private static Cell descend(Cell from, double[] weights) {
        Cell cell = from;
        for (Cell keepsOther = cell.keepsOther; keepsOther != null; keepsOther = cell.keepsOther) {
            double one = weights[cell.one];
            double other = weights[cell.other];
            double paired = other * cell.odds;
            if (one >= paired) {
                weights[cell.one] = one - paired;
                weights[cell.other] = other + paired;
                cell = Objects.requireNonNull(cell.keepsOne);
            } else {
                weights[cell.other] = (paired - one) / cell.odds;
                weights[cell.one] = one + one / cell.odds;
                cell = keepsOther;
            }
        }
        return cell;
    }

    /** Every simplex takes its oldest cut first, so that neighbours agree. */
    private void cutIfDue(Cell cell) {
        checks.incrementAndGet();
        int[] ends = cell.vertices;
        int oldest = Integer.MAX_VALUE;
        for (int one = 0; one < ends.length; one++) {
            for (int other = one + 1; other < ends.length; other++) {
                int vertex = cuts.getOrDefault(edge(ends[one], ends[other]), Integer.MAX_VALUE);
                if (vertex < oldest) {
                    oldest = vertex;
                    cell.one = (byte) (ends[one] < ends[other] ? one : other);
                    cell.other = (byte) (one + other - cell.one);
                }
            }
        }
        if (oldest == Integer.MAX_VALUE) {
            cell.checkedAt = vertices.size();
            return;
        }
        cell.odds = (1 - mesh.share(oldest)) / mesh.share(oldest);
        int[] copy = ends.clone();
        copy[cell.one] = oldest;
        ends[cell.other] = oldest;
        cell.vertices = NO_VERTICES;
        cell.keepsOne = new Cell(ends);
        cell.keepsOther = new Cell(copy);
    }
}
