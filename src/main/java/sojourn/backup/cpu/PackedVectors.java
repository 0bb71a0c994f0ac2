package sojourn.backup.cpu;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.policy.AlphaVector;

/**
 * The vectors of one observed value, laid out for the search: in blocks of {@code width} vectors, each block state
 * by state, so that one load fetches the same state of neighbouring vectors.
 */
public final class PackedVectors {
    /** Stands for minus infinity, since 0 times infinity is NaN. It also fills the rest of the last block. */
    public static final double MASKED = -1e300;

    /** Only a score that met a masked entry is this low; see {@link Belief#SMALLEST}. */
    static final double MASKED_SCORE = -1e50;

    private final int stateCount;
    private final int width;
    private final IntArrayList numbers = new IntArrayList();
    private double[][] vectors = new double[4][];
    private double[][] blocks = new double[1][];

    public PackedVectors(int stateCount, int width) {
        this.stateCount = stateCount;
        this.width = width;
    }

    static PackedVectors[] byObserved(Dynamics dynamics, List<AlphaVector> vectors, int width) {
        PackedVectors[] made = new PackedVectors[dynamics.observedCount()];
        Arrays.setAll(made, observed -> new PackedVectors(dynamics.hiddenCount(observed), width));
        for (int number = 0; number < vectors.size(); number++) {
            made[vectors.get(number).observed()].add(vectors.get(number).values(), number);
        }
        return made;
    }

    /** Adds a vector, remembering its number in the whole set. */
    public void add(double[] vector, int number) {
        int count = size();
        if (count == vectors.length) {
            vectors = Arrays.copyOf(vectors, 2 * count);
        }
        if (count / width == blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * blocks.length);
        }
        if (count % width == 0) {
            if (blocks[count / width] == null) {
                blocks[count / width] = new double[stateCount * width];
            }
            Arrays.fill(blocks[count / width], MASKED);
        }
        double[] block = blocks[count / width];
        int lane = count % width;
        for (int state = 0; state < stateCount; state++) {
            block[state * width + lane] = vector[state] < MASKED ? MASKED : vector[state];
        }
        vectors[count] = vector;
        numbers.add(number);
    }

    /** Keeps the blocks for the next vectors. Dropped at every pruning, they would pile up faster than the collector looks for them. */
    void clear() {
        Arrays.fill(vectors, 0, size(), null);
        numbers.elementsCount = 0;
    }

    public int size() {
        return numbers.size();
    }

    public double[] block(int index) {
        return blocks[index];
    }

    double[] vector(int index) {
        return vectors[index];
    }

    int number(int index) {
        return numbers.get(index);
    }
}
