package sojourn.backup.cpu;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Uses the plain kernel until the process has done enough work to repay compiling the vector kernel. Until the JIT has
 * done that, the Vector API is a hundred times slower than plain loops, and a small solve would be over by then. The
 * two give the same results to the last bit, so it does not matter when the change comes.
 */
final class TieredKernel implements Kernel {
    /** The multiply-adds that the plain kernel does in about the time that the other takes to warm up. */
    private static final long REPAYS_COMPILING = 1_000_000_000;

    /** Threads report their work in lumps of this size, so that they seldom meet at the counter. */
    private static final long REPORTED_AT_ONCE = 100_000;

    private static final AtomicLong WORK_OF_THE_PROCESS = new AtomicLong();

    private final Kernel plain;
    private final Kernel vector;
    private boolean isHot = WORK_OF_THE_PROCESS.get() >= REPAYS_COMPILING;
    private long unreported;

    TieredKernel(Kernel vector) {
        this.vector = vector;
        plain = new PlainKernel(vector.width());
    }

    @Override
    public int width() {
        return vector.width();
    }

    @Override
    public String description() {
        return vector.description();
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
        if (isHot) {
            vector.search(panel, states, stateCount, queries, queryCount, best, scores);
            return;
        }
        plain.search(panel, states, stateCount, queries, queryCount, best, scores);
        // The plain kernel works in whole tiles, which counts where there are few vectors.
        unreported += ((long) panel.size() + LEAST_WIDTH) * stateCount * queryCount;
        if (unreported >= REPORTED_AT_ONCE) {
            isHot = WORK_OF_THE_PROCESS.addAndGet(unreported) >= REPAYS_COMPILING;
            unreported = 0;
        }
    }
}
