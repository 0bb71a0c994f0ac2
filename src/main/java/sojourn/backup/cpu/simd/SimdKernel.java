package sojourn.backup.cpu.simd;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import sojourn.backup.cpu.Kernel;
import sojourn.backup.cpu.MultiplyAdd;
import sojourn.backup.cpu.PackedVectors;

/**
 * The search on the Vector API. Lanes run over vectors, and a tile of four queries by two registers keeps eight sums
 * in flight for every two loads. Only the winning block is tracked in the loop.
 *
 * <p>The methods are long and repeat themselves because a vector that crosses a call which is not inlined gets boxed.
 */
public final class SimdKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int PAIR = 2 * LANES;
    private static final int WIDTH = Math.max(LEAST_WIDTH, PAIR);
    private static final int TILE = 4;

    /** With up to so many states, the sums cost less than finding the best lane of each query would. */
    private static final int FEW_STATES = 6;

    private static final double[] LANE_NUMBERS =
            IntStream.range(0, LANES).asDoubleStream().toArray();

    /** JDK 17 has no machine code for masks of two lanes, and boxes every vector that meets one. */
    private static final boolean HAS_MASKS = LANES > 2;

    private final double[] sums = new double[PAIR];

    /** For each query, the running best of each lane and then the start of the register that it came from. */
    private double[] lanes = new double[0];

    /** The queries tile by tile, and within a tile state by state, so that the inner loop reads them in order. */
    private double[] packed = new double[0];

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public String description() {
        return "vector kernel, " + SPECIES.vectorBitSize() + " bits, " + MultiplyAdd.description();
    }

    @Override
    public void search(
            PackedVectors panel,
            int[] states,
            int stateCount,
            double[] queries,
            int queryCount,
            int[] best,
            double[] scores) {
        if (HAS_MASKS && stateCount <= FEW_STATES && queryCount >= PAIR) {
            searchAcrossQueries(panel, states, stateCount, queries, queryCount, best, scores);
            return;
        }
        int tiles = (queryCount + 2) / TILE;
        prepare(queries, queryCount, stateCount, tiles);
        // Blocks are the outer loop, so that each is fetched from memory once for all the queries.
        for (int offset = 0, size = panel.size(); offset < size; offset += PAIR) {
            double[] block = panel.block(offset / WIDTH);
            for (int tile = 0; tile < tiles; tile++) {
                scoreTile(block, offset, states, stateCount, tile);
            }
            if (tiles * TILE < queryCount) {
                scoreOne(block, offset, states, stateCount, queries, queryCount - 1);
            }
        }
        for (int query = 0; query < queryCount; query++) {
            reduce(query, best, scores);
        }
    }

    /** Lanes run over queries here, so each lane keeps its own best and nothing has to be reduced. */
    private void searchAcrossQueries(
            PackedVectors panel,
            int[] states,
            int stateCount,
            double[] queries,
            int queryCount,
            int[] best,
            double[] scores) {
        if (packed.length < PAIR * stateCount || lanes.length < 2 * PAIR) {
            packed = new double[Math.max(packed.length, PAIR * stateCount)];
            lanes = new double[Math.max(lanes.length, 2 * PAIR)];
        }
        for (int first = 0; first < queryCount; first += PAIR) {
            int count = Math.min(PAIR, queryCount - first);
            for (int query = 0, from = first * stateCount; query < count; query++) {
                for (int i = 0; i < stateCount; i++) {
                    packed[i * PAIR + query] = queries[from++];
                }
            }
            scoreAllVectors(panel, states, stateCount);
            for (int query = 0; query < count; query++) {
                scores[first + query] = lanes[query];
                best[first + query] = (int) lanes[PAIR + query];
            }
        }
    }

    /** Two vectors at a time. One past the last is masked, and so never the best. */
    private void scoreAllVectors(PackedVectors panel, int[] states, int stateCount) {
        double[] weights = packed;
        DoubleVector lowTop = DoubleVector.broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        DoubleVector highTop = lowTop;
        DoubleVector lowIndex = DoubleVector.zero(SPECIES);
        DoubleVector highIndex = lowIndex;
        for (int vector = 0, size = panel.size(); vector < size; vector += 2) {
            double[] block = panel.block(vector / WIDTH);
            DoubleVector low0 = DoubleVector.zero(SPECIES);
            DoubleVector high0 = low0;
            DoubleVector low1 = low0;
            DoubleVector high1 = low0;
            for (int i = 0; i < stateCount; i++) {
                int at = states[i] * WIDTH + vector % WIDTH;
                DoubleVector low = DoubleVector.fromArray(SPECIES, weights, i * PAIR);
                DoubleVector high = DoubleVector.fromArray(SPECIES, weights, i * PAIR + LANES);
                DoubleVector value = DoubleVector.broadcast(SPECIES, block[at]);
                low0 = multiplyAdd(value, low, low0);
                high0 = multiplyAdd(value, high, high0);
                value = DoubleVector.broadcast(SPECIES, block[at + 1]);
                low1 = multiplyAdd(value, low, low1);
                high1 = multiplyAdd(value, high, high1);
            }
            // The two meet first, so that each step waits for only one comparison of the last.
            DoubleVector first = DoubleVector.broadcast(SPECIES, (double) vector);
            DoubleVector second = DoubleVector.broadcast(SPECIES, vector + 1.0);
            VectorMask<Double> later = low1.compare(VectorOperators.GT, low0);
            DoubleVector winner = low0.blend(low1, later);
            VectorMask<Double> better = winner.compare(VectorOperators.GT, lowTop);
            lowTop = lowTop.blend(winner, better);
            lowIndex = lowIndex.blend(first.blend(second, later), better);
            later = high1.compare(VectorOperators.GT, high0);
            winner = high0.blend(high1, later);
            better = winner.compare(VectorOperators.GT, highTop);
            highTop = highTop.blend(winner, better);
            highIndex = highIndex.blend(first.blend(second, later), better);
        }
        lowTop.intoArray(lanes, 0);
        highTop.intoArray(lanes, LANES);
        lowIndex.intoArray(lanes, PAIR);
        highIndex.intoArray(lanes, PAIR + LANES);
    }

    /** A short tile repeats its last query. */
    private void prepare(double[] queries, int queryCount, int stateCount, int tiles) {
        int padded = Math.max(queryCount, tiles * TILE);
        if (lanes.length < padded * PAIR) {
            lanes = new double[padded * PAIR];
        }
        if (packed.length < tiles * TILE * stateCount) {
            packed = new double[2 * tiles * TILE * stateCount];
        }
        Arrays.fill(lanes, 0, padded * PAIR, Double.NEGATIVE_INFINITY);
        for (int query = 0; query < tiles * TILE; query++) {
            int from = Math.min(query, queryCount - 1) * stateCount;
            int to = query / TILE * TILE * stateCount + query % TILE;
            for (int i = 0; i < stateCount; i++) {
                packed[to + i * TILE] = queries[from + i];
            }
        }
    }

    private void scoreTile(double[] block, int offset, int[] states, int stateCount, int tile) {
        double[] weights = packed;
        int lane = PAIR == WIDTH ? 0 : offset % WIDTH;
        int first = tile * TILE * stateCount;
        DoubleVector low0 = DoubleVector.zero(SPECIES);
        DoubleVector high0 = low0;
        DoubleVector low1 = low0;
        DoubleVector high1 = low0;
        DoubleVector low2 = low0;
        DoubleVector high2 = low0;
        DoubleVector low3 = low0;
        DoubleVector high3 = low0;
        for (int i = 0; i < stateCount; i++) {
            int at = states[i] * WIDTH + lane;
            DoubleVector low = DoubleVector.fromArray(SPECIES, block, at);
            DoubleVector high = DoubleVector.fromArray(SPECIES, block, at + LANES);
            DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[first + TILE * i]);
            low0 = multiplyAdd(low, weight, low0);
            high0 = multiplyAdd(high, weight, high0);
            weight = DoubleVector.broadcast(SPECIES, weights[first + TILE * i + 1]);
            low1 = multiplyAdd(low, weight, low1);
            high1 = multiplyAdd(high, weight, high1);
            weight = DoubleVector.broadcast(SPECIES, weights[first + TILE * i + 2]);
            low2 = multiplyAdd(low, weight, low2);
            high2 = multiplyAdd(high, weight, high2);
            weight = DoubleVector.broadcast(SPECIES, weights[first + TILE * i + 3]);
            low3 = multiplyAdd(low, weight, low3);
            high3 = multiplyAdd(high, weight, high3);
        }
        keepBest(tile * TILE, low0, high0, offset);
        keepBest(tile * TILE + 1, low1, high1, offset);
        keepBest(tile * TILE + 2, low2, high2, offset);
        keepBest(tile * TILE + 3, low3, high3, offset);
    }

    private static DoubleVector multiplyAdd(DoubleVector factor, DoubleVector weight, DoubleVector sum) {
        return MultiplyAdd.IS_FUSED
                ? factor.fma(weight, sum)
                : factor.mul(weight).add(sum);
    }

    private void keepBest(int query, DoubleVector low, DoubleVector high, int offset) {
        int at = query * PAIR;
        if (!HAS_MASKS) {
            low.intoArray(sums, 0);
            high.intoArray(sums, LANES);
            keepBestOfSums(at, offset);
            return;
        }
        DoubleVector top = DoubleVector.fromArray(SPECIES, lanes, at);
        DoubleVector index = DoubleVector.fromArray(SPECIES, lanes, at + LANES);
        VectorMask<Double> better = low.compare(VectorOperators.GT, top);
        top = top.blend(low, better);
        index = index.blend(DoubleVector.broadcast(SPECIES, (double) offset), better);
        better = high.compare(VectorOperators.GT, top);
        top.blend(high, better).intoArray(lanes, at);
        index.blend(DoubleVector.broadcast(SPECIES, (double) (offset + LANES)), better)
                .intoArray(lanes, at + LANES);
    }

    /** Without masks, the first lane holds the best of all. */
    private void keepBestOfSums(int at, int offset) {
        for (int i = 0; i < PAIR; i++) {
            if (sums[i] > lanes[at]) {
                lanes[at] = sums[i];
                lanes[at + LANES] = offset + i;
            }
        }
    }

    private void scoreOne(double[] block, int offset, int[] states, int stateCount, double[] queries, int query) {
        int lane = PAIR == WIDTH ? 0 : offset % WIDTH;
        int first = query * stateCount;
        DoubleVector low = DoubleVector.zero(SPECIES);
        DoubleVector high = low;
        for (int i = 0; i < stateCount; i++) {
            int at = states[i] * WIDTH + lane;
            DoubleVector weight = DoubleVector.broadcast(SPECIES, queries[first + i]);
            low = multiplyAdd(DoubleVector.fromArray(SPECIES, block, at), weight, low);
            high = multiplyAdd(DoubleVector.fromArray(SPECIES, block, at + LANES), weight, high);
        }
        keepBest(query, low, high, offset);
    }

    private void reduce(int query, int[] best, double[] scores) {
        if (!HAS_MASKS) {
            scores[query] = lanes[query * PAIR];
            best[query] = (int) lanes[query * PAIR + LANES];
            return;
        }
        DoubleVector top = DoubleVector.fromArray(SPECIES, lanes, query * PAIR);
        double highest = top.reduceLanes(VectorOperators.MAX);
        DoubleVector index = DoubleVector.fromArray(SPECIES, lanes, query * PAIR + LANES)
                .add(DoubleVector.fromArray(SPECIES, LANE_NUMBERS, 0));
        VectorMask<Double> lower = top.compare(VectorOperators.LT, DoubleVector.broadcast(SPECIES, highest));
        best[query] = (int) index.blend(DoubleVector.broadcast(SPECIES, Double.MAX_VALUE), lower)
                .reduceLanes(VectorOperators.MIN);
        scores[query] = highest;
    }
}
