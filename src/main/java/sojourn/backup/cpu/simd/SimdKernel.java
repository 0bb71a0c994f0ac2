package sojourn.backup.cpu.simd;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import sojourn.backup.cpu.Kernel;
import sojourn.backup.cpu.Panel;

/**
 * The search on the Vector API. Lanes run over vectors, and a tile of four queries by two registers keeps eight sums
 * in flight for every two loads. Only the winning block is tracked in the loop.
 *
 * <p>The methods are long and repeat themselves because a vector that crosses a call which is not inlined gets boxed.
 */
public final class SimdKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 2 * LANES;
    private static final double[] LANE_NUMBERS =
            IntStream.range(0, WIDTH).asDoubleStream().toArray();

    /** Holds the running best and its index, lane by lane, for the four queries of a tile. */
    private final double[] lanes = new double[8 * LANES];

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void search(
            Panel panel, int[] states, int stateCount, double[] queries, int queryCount, int[] best, double[] scores) {
        int query = 0;
        for (; query + 1 < queryCount; query += 4) {
            int count = Math.min(4, queryCount - query);
            searchFour(panel, states, stateCount, queries, query * stateCount, (query + count - 1) * stateCount);
            for (int i = 0; i < count; i++) {
                reduce(i, query + i, best, scores);
            }
        }
        if (query < queryCount) {
            searchOne(panel, states, stateCount, queries, query * stateCount);
            reduce(0, query, best, scores);
        }
    }

    /** A short tile repeats its last query. */
    private void searchFour(Panel panel, int[] states, int stateCount, double[] queries, int first, int last) {
        int second = first + stateCount;
        int third = Math.min(second + stateCount, last);
        Arrays.fill(lanes, Double.NEGATIVE_INFINITY);
        for (int b = 0, blocks = panel.blockCount(); b < blocks; b++) {
            scoreFour(panel.block(b), b * WIDTH, states, stateCount, queries, first, second, third, last);
        }
    }

    private void scoreFour(
            double[] block,
            int offset,
            int[] states,
            int stateCount,
            double[] queries,
            int q0,
            int q1,
            int q2,
            int q3) {
        DoubleVector low0 = DoubleVector.zero(SPECIES);
        DoubleVector high0 = low0;
        DoubleVector low1 = low0;
        DoubleVector high1 = low0;
        DoubleVector low2 = low0;
        DoubleVector high2 = low0;
        DoubleVector low3 = low0;
        DoubleVector high3 = low0;
        for (int i = 0; i < stateCount; i++) {
            int at = states[i] * WIDTH;
            DoubleVector low = DoubleVector.fromArray(SPECIES, block, at);
            DoubleVector high = DoubleVector.fromArray(SPECIES, block, at + LANES);
            DoubleVector weight = DoubleVector.broadcast(SPECIES, queries[q0 + i]);
            low0 = low.fma(weight, low0);
            high0 = high.fma(weight, high0);
            weight = DoubleVector.broadcast(SPECIES, queries[q1 + i]);
            low1 = low.fma(weight, low1);
            high1 = high.fma(weight, high1);
            weight = DoubleVector.broadcast(SPECIES, queries[q2 + i]);
            low2 = low.fma(weight, low2);
            high2 = high.fma(weight, high2);
            weight = DoubleVector.broadcast(SPECIES, queries[q3 + i]);
            low3 = low.fma(weight, low3);
            high3 = high.fma(weight, high3);
        }
        keepBest(0, low0, high0, offset);
        keepBest(1, low1, high1, offset);
        keepBest(2, low2, high2, offset);
        keepBest(3, low3, high3, offset);
    }

    private void keepBest(int query, DoubleVector low, DoubleVector high, int offset) {
        int at = query * WIDTH;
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

    private void searchOne(Panel panel, int[] states, int stateCount, double[] queries, int first) {
        Arrays.fill(lanes, 0, WIDTH, Double.NEGATIVE_INFINITY);
        for (int b = 0, blocks = panel.blockCount(); b < blocks; b++) {
            double[] block = panel.block(b);
            DoubleVector low = DoubleVector.zero(SPECIES);
            DoubleVector high = low;
            for (int i = 0; i < stateCount; i++) {
                int at = states[i] * WIDTH;
                DoubleVector weight = DoubleVector.broadcast(SPECIES, queries[first + i]);
                low = DoubleVector.fromArray(SPECIES, block, at).fma(weight, low);
                high = DoubleVector.fromArray(SPECIES, block, at + LANES).fma(weight, high);
            }
            keepBest(0, low, high, b * WIDTH);
        }
    }

    private void reduce(int query, int into, int[] best, double[] scores) {
        DoubleVector top = DoubleVector.fromArray(SPECIES, lanes, query * WIDTH);
        double highest = top.reduceLanes(VectorOperators.MAX);
        DoubleVector index = DoubleVector.fromArray(SPECIES, lanes, query * WIDTH + LANES)
                .add(DoubleVector.fromArray(SPECIES, LANE_NUMBERS, 0));
        VectorMask<Double> lower = top.compare(VectorOperators.LT, DoubleVector.broadcast(SPECIES, highest));
        best[into] = (int) index.blend(DoubleVector.broadcast(SPECIES, Double.MAX_VALUE), lower)
                .reduceLanes(VectorOperators.MIN);
        scores[into] = highest;
    }
}
