package sojourn.backup.cpu;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sojourn.backup.Backup;
import sojourn.concurrent.Cancellation;
import sojourn.concurrent.WorkerPool;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.time.TimeNodes;
import sojourn.policy.AlphaVector;

/** The backup on the processor. Each belief is one thread's work, so results do not depend on the number of threads. */
public final class CpuBackup implements Backup {
    /** The multiply-adds that make a look-up worth handing to another thread. */
    private static final int LEAST_JOB = 20_000;

    /** Enough to keep the threads busy. More would only go stale, since a batch learns nothing from itself. */
    private static final int BATCH_SIZE = 32;

    private final Dynamics dynamics;
    private final int width;
    private final WorkerPool pool;
    private final Worker[] workers;
    private final List<Belief> held = new ArrayList<>();
    private TimeNodes nodes;
    private PackedVectors[] panels;
    private int vectorCount;

    /** Works on the calling thread alone. */
    public CpuBackup(Dynamics dynamics, Supplier<Kernel> kernels) {
        this(dynamics, new WorkerPool(1), kernels);
    }

    /** Each of the pool's threads gets a kernel of its own from {@code kernels}. The pool stays the caller's to close. */
    public CpuBackup(Dynamics dynamics, WorkerPool pool, Supplier<Kernel> kernels) {
        this.dynamics = dynamics;
        this.pool = pool;
        width = kernels.get().width();
        workers = Stream.generate(() -> new Worker(dynamics, kernels.get()))
                .limit(pool.size())
                .toArray(Worker[]::new);
        nodes = TimeNodes.coarsest(dynamics);
        panels = emptyPanels();
    }

    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public int batchSize() {
        return BATCH_SIZE;
    }

    @Override
    public void useTimeNodes(TimeNodes replacement) {
        nodes = replacement;
    }

    @Override
    public void addBeliefs(List<Belief> beliefs) {
        held.addAll(beliefs);
    }

    @Override
    public void setVectors(List<AlphaVector> vectors) {
        if (vectors.isEmpty()) {
            panels = emptyPanels();
        }
        Arrays.stream(panels).forEach(PackedVectors::clear);
        vectorCount = 0;
        addVectors(vectors);
    }

    @Override
    public void addVectors(List<AlphaVector> vectors) {
        int first = vectorCount;
        PackedVectors[] filled = panels;
        // Each panel is one job's to fill.
        int jobs = (long) vectors.size() * dynamics.hiddenCount(0) < LEAST_JOB / 10 ? 1 : pool.size();
        pool.run(jobs, (worker, job) -> {
            for (int i = 0; i < vectors.size(); i++) {
                AlphaVector vector = vectors.get(i);
                if (vector.observed() % jobs == job) {
                    filled[vector.observed()].add(vector.values(), first + i);
                }
            }
        });
        vectorCount += vectors.size();
    }

    private PackedVectors[] emptyPanels() {
        return PackedVectors.byObserved(dynamics, List.of(), width);
    }

    @Override
    public List<Result> backUp(int[] beliefs, Cancellation cancellation) {
        Result[] results = new Result[beliefs.length];
        pool.run(
                beliefs.length,
                (worker, i) -> results[i] = workers[worker].backUp(held.get(beliefs[i]), nodes, panels, cancellation));
        return Arrays.asList(results);
    }

    @Override
    public Best best(int[] beliefs) {
        PackedVectors[] current = panels;
        return bestIn(observed -> current[observed], beliefs);
    }

    @Override
    public Best best(int[] beliefs, List<AlphaVector> candidates) {
        // Few observed values have candidates, and there may be thousands.
        IntObjectHashMap<PackedVectors> some = new IntObjectHashMap<>();
        for (int number = 0; number < candidates.size(); number++) {
            AlphaVector vector = candidates.get(number);
            if (!some.containsKey(vector.observed())) {
                some.put(vector.observed(), new PackedVectors(vector.values().length, width));
            }
            some.get(vector.observed()).add(vector.values(), number);
        }
        PackedVectors none = new PackedVectors(0, width);
        return bestIn(observed -> some.getOrDefault(observed, none), beliefs);
    }

    private Best bestIn(IntFunction<PackedVectors> searched, int[] beliefs) {
        Best best = new Best(new int[beliefs.length], new double[beliefs.length]);
        long work = 1;
        for (int number : beliefs) {
            Belief belief = held.get(number);
            work += 200
                    + (long) belief.size() * searched.apply(belief.observed()).size();
        }
        int inAJob = (int) (1 + (long) LEAST_JOB * beliefs.length / work);
        pool.run((beliefs.length + inAJob - 1) / inAJob, (worker, job) -> {
            for (int i = job * inAJob; i < Math.min(beliefs.length, (job + 1) * inAJob); i++) {
                Belief belief = held.get(beliefs[i]);
                workers[worker].findBest(belief, searched.apply(belief.observed()), best, i);
            }
        });
        return best;
    }

    @Override
    public void close() {}
}
