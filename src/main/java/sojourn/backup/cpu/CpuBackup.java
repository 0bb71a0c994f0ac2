package sojourn.backup.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sojourn.backup.Backup;
import sojourn.backup.Cancellation;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.TimeNodes;
import sojourn.policy.AlphaVector;

/** The backup on the processor. Each belief is one thread's work, so results do not depend on the number of threads. */
public final class CpuBackup implements Backup {
    /** Looking up a belief is too quick to be a job of its own. */
    private static final int LOOK_UPS_IN_A_JOB = 64;

    private final Dynamics dynamics;
    private final int width;
    private final Crew crew;
    private final Worker[] workers;
    private final List<Belief> held = new ArrayList<>();
    private TimeNodes nodes;
    private Panel[] panels;
    private int vectorCount;

    /** Each thread gets a kernel of its own from {@code kernels}. */
    public CpuBackup(Dynamics dynamics, int threads, Supplier<Kernel> kernels) {
        this.dynamics = dynamics;
        width = kernels.get().width();
        crew = new Crew(threads);
        workers = Stream.generate(() -> new Worker(dynamics, kernels.get()))
                .limit(threads)
                .toArray(Worker[]::new);
        nodes = TimeNodes.coarsest(dynamics);
        panels = panelsOf(List.of());
    }

    @Override
    public String name() {
        return "cpu";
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
        // The old panels go first, so that two sets are never held at once.
        panels = panelsOf(List.of());
        vectorCount = 0;
        addVectors(vectors);
    }

    @Override
    public void addVectors(List<AlphaVector> vectors) {
        for (AlphaVector vector : vectors) {
            panels[vector.observed()].add(vector.values(), vectorCount++);
        }
    }

    private Panel[] panelsOf(List<AlphaVector> vectors) {
        Panel[] made = new Panel[dynamics.observedCount()];
        Arrays.setAll(made, observed -> new Panel(dynamics.hiddenCount(observed), width));
        for (int number = 0; number < vectors.size(); number++) {
            made[vectors.get(number).observed()].add(vectors.get(number).values(), number);
        }
        return made;
    }

    @Override
    public List<Result> backUp(int[] beliefs, Cancellation cancellation) {
        Result[] results = new Result[beliefs.length];
        crew.run(
                beliefs.length,
                (worker, i) -> results[i] = workers[worker].backUp(held.get(beliefs[i]), nodes, panels, cancellation));
        return Arrays.asList(results);
    }

    @Override
    public Best best(int[] beliefs) {
        return bestIn(panels, beliefs);
    }

    @Override
    public Best best(int[] beliefs, List<AlphaVector> candidates) {
        return bestIn(panelsOf(candidates), beliefs);
    }

    private Best bestIn(Panel[] searched, int[] beliefs) {
        Best best = new Best(new int[beliefs.length], new double[beliefs.length]);
        crew.run((beliefs.length + LOOK_UPS_IN_A_JOB - 1) / LOOK_UPS_IN_A_JOB, (worker, job) -> {
            for (int i = job * LOOK_UPS_IN_A_JOB; i < Math.min(beliefs.length, (job + 1) * LOOK_UPS_IN_A_JOB); i++) {
                Belief belief = held.get(beliefs[i]);
                workers[worker].findBest(belief, searched[belief.observed()], best, i);
            }
        });
        return best;
    }

    @Override
    public void close() {
        crew.close();
    }
}
