package sojourn.backup.cpu;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Shares numbered jobs among a fixed number of threads, the caller's among them. */
public final class Crew implements AutoCloseable {
    /** One job. No two jobs run with the same {@code worker} at once, so it can pick scratch space. */
    @FunctionalInterface
    public interface Job {
        void run(int worker, int index);
    }

    private final int size;
    private final ExecutorService helpers;

    public Crew(int size) {
        this.size = size;
        helpers = Executors.newFixedThreadPool(Math.max(1, size - 1), task -> {
            Thread thread = new Thread(task, "sojourn-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    public int size() {
        return size;
    }

    /** Runs the jobs from 0 up to {@code count}. The first failure skips those not yet begun, and is thrown here. */
    public void run(int count, Job job) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Semaphore finished = new Semaphore(0);
        IntConsumer work = worker -> {
            int done = 0;
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        job.run(worker, index);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
                done++;
            }
            finished.release(done);
        };
        for (int helper = 1; helper < Math.min(size, count); helper++) {
            int worker = helper;
            helpers.execute(() -> work.accept(worker));
        }
        work.accept(0);
        // Waiting for jobs, not for helpers: one that wakes late finds nothing left and holds nobody up.
        finished.acquireUninterruptibly(count);
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
