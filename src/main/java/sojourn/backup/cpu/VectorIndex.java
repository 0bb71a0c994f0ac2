package sojourn.backup.cpu;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.policy.AlphaVector;

/**
 * Finds the highest of some vectors at single beliefs, which are too small a task to send to a device. Many threads may
 * ask at once, while none adds. Vectors are packed only when their observed value is first asked about.
 */
public final class VectorIndex {
    /** One thread's kernel, and room for its answer. */
    private record Scratch(Kernel kernel, int[] best, double[] score) {}

    private static final ThreadLocal<Scratch> SCRATCH =
            ThreadLocal.withInitial(() -> new Scratch(Kernel.fastest(), new int[1], new double[1]));

    /** The vectors of one observed value. */
    private static final class Group {
        final List<AlphaVector> vectors = new ArrayList<>();
        final PackedVectors packed;
        volatile int packedCount;

        Group(int stateCount) {
            packed = new PackedVectors(stateCount, SCRATCH.get().kernel.width());
        }

        synchronized void pack() {
            for (int i = packedCount; i < vectors.size(); i++) {
                packed.add(vectors.get(i).values(), i);
            }
            packedCount = vectors.size();
        }
    }

    private final @Nullable Group[] groups;

    public VectorIndex(Dynamics dynamics, List<AlphaVector> vectors) {
        groups = new Group[dynamics.observedCount()];
        add(vectors);
    }

    /** Not while threads ask. */
    public void replace(List<AlphaVector> vectors) {
        for (Group group : groups) {
            if (group != null) {
                group.vectors.clear();
                group.packed.clear();
                group.packedCount = 0;
            }
        }
        add(vectors);
    }

    public void add(List<AlphaVector> vectors) {
        for (AlphaVector vector : vectors) {
            Group group = groups[vector.observed()];
            if (group == null) {
                group = new Group(vector.values().length);
                groups[vector.observed()] = group;
            }
            group.vectors.add(vector);
        }
    }

    public int size(int observed) {
        Group group = groups[observed];
        return group == null ? 0 : group.vectors.size();
    }

    /** The first of the highest; null if none is allowed at the belief. */
    public @Nullable AlphaVector best(Belief belief) {
        Group group = groups[belief.observed()];
        if (group == null || group.vectors.isEmpty()) {
            return null;
        }
        if (group.packedCount < group.vectors.size()) {
            group.pack();
        }
        Scratch scratch = SCRATCH.get();
        scratch.kernel.search(
                group.packed, belief.hidden(), belief.size(), belief.probability(), 1, scratch.best, scratch.score);
        return scratch.score[0] > PackedVectors.MASKED_SCORE ? group.vectors.get(scratch.best[0]) : null;
    }
}
