package sojourn.solver.upper.mesh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.MarkovRewardProcess.Row;
import sojourn.backup.Tally;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Branch;
import sojourn.dynamics.Step;
import sojourn.dynamics.time.TimeNodes;
import sojourn.solver.core.Tuning;
import sojourn.solver.upper.BoundContext;

/**
 * Where each action leads from each vertex, with every belief that follows replaced by the vertices of its simplex. A row
 * stays valid when the mesh or the time nodes get finer; it is only less tight than a new one. So rows are made, and made
 * again, only where the flow makes that worthwhile. A <em>pair</em> is a vertex times the number of actions, plus an action.
 */
final class MeshRows {
    private static final int ROWS_IN_A_JOB = 8;

    /** Makes rows, for one thread. */
    private final class Builder {
        final Outcomes outcomes = new Outcomes(context.dynamics());
        final Tally tally = new Tally();
        final boolean opensCharts;

        Builder(boolean opensCharts) {
            this.opensCharts = opensCharts;
        }

        /** Null if it leads to a chart that this builder may not open. */
        @Nullable
        Row of(int pair) {
            context.cancellation().check();
            Belief belief = mesh.belief(pair / actionCount);
            Step step = context.dynamics().step(belief.observed(), pair % actionCount);
            boolean isWhole = true;
            for (Branch branch : step.branches()) {
                outcomes.start(belief, branch, nodes);
                isWhole &= addOutcomes(branch.target());
            }
            Row row = tally.take(belief.dot(step.reward()));
            return isWhole ? row : null;
        }

        private boolean addOutcomes(int observed) {
            while (outcomes.next()) {
                Chart chart =
                        opensCharts ? mesh.open(observed, outcomes.weights()) : mesh.find(observed, outcomes.weights());
                if (chart == null) {
                    return false;
                }
                add(chart, outcomes.weights());
            }
            return true;
        }

        void add(Chart chart, double[] weights) {
            int[] vertices = chart.locate(weights);
            for (int i = 0; i < weights.length; i++) {
                if (weights[i] > 0) {
                    tally.add(vertices[i], weights[i]);
                }
            }
        }
    }

    private final BoundContext context;
    private final Mesh mesh;
    private final int actionCount;
    private final List<Builder> builders;
    private final Builder opener;

    private TimeNodes nodes;

    /** By pair. */
    private @Nullable Row[] rows = new Row[0];

    /** The mesh's size when each was made; 0 if there is none, or its time nodes have been replaced. */
    private int[] madeAt = new int[0];

    /** By vertex: its flow over the mean. */
    private double[] importance = new double[0];

    private int sizeInThisRound;
    private int nextCorner;
    private long made;

    MeshRows(BoundContext context, Mesh mesh) {
        this.context = context;
        this.mesh = mesh;
        nodes = TimeNodes.coarsest(context.dynamics());
        actionCount = context.dynamics().actionCount();
        builders = Stream.generate(() -> new Builder(false))
                .limit(context.pool().size())
                .toList();
        opener = new Builder(true);
    }

    double work() {
        long located = opener.outcomes.count()
                + builders.stream()
                        .mapToLong(builder -> builder.outcomes.count())
                        .sum();
        return MeshTuning.LOCATING * located + 600.0 * made + mesh.cuttingWork();
    }

    /** By pair. The array is replaced as the mesh grows. */
    @Nullable
    Row[] all() {
        if (rows.length < mesh.size() * actionCount) {
            rows = Arrays.copyOf(rows, Math.max(mesh.size() * actionCount, rows.length + rows.length / 4));
            madeAt = Arrays.copyOf(madeAt, rows.length);
        }
        return rows;
    }

    /** The row that leads from nowhere to a root. */
    Row to(Belief root) {
        double[] weights = root.dense(context.dynamics().hiddenCount(root.observed()));
        opener.add(mesh.open(root.observed(), weights), weights);
        return opener.tally.take(0);
    }

    /** @param flows the visits that each vertex is expected to get */
    void beginRound(TimeNodes newest, double[] flows) {
        if (!nodes.equals(newest)) {
            nodes = newest;
            Arrays.fill(madeAt, 0);
        }
        double mean = Arrays.stream(flows).filter(flow -> flow > 0).average().orElse(1);
        importance = Arrays.stream(flows).map(flow -> flow / mean).toArray();
        sizeInThisRound = mesh.size();
    }

    /** Corners get rows for all their actions. Visits would stop at one without, and under a mild discount it would hold all values up. */
    void completeCorners() {
        long limit = made + Tuning.MOST_CORNER_ROWS;
        while (nextCorner < mesh.size() && made < limit) {
            IntArrayList pairs = new IntArrayList();
            for (; nextCorner < mesh.size() && made + pairs.size() < limit; nextCorner++) {
                if (mesh.isCorner(nextCorner) && !mesh.chartOf(nextCorner).rulesOut(nextCorner)) {
                    for (int action : context.dynamics().allowedActions(mesh.belief(nextCorner))) {
                        pairs.add(nextCorner * actionCount + action);
                    }
                }
            }
            make(pairs.toArray());
        }
    }

    /** Whether the highest action at a vertex should get a new row: the more flow, the less the mesh must have grown since the last. */
    boolean isDue(int vertex, int action) {
        int then = madeAt[vertex * actionCount + action];
        return vertex < importance.length
                && importance[vertex] > 0
                && Math.max(MeshTuning.LEAST_IMPORTANCE, importance[vertex]) * (sizeInThisRound - then)
                        > MeshTuning.STALE_ROW * Math.max(0, then - MeshTuning.SMALL_MESH);
    }

    /** Charts are opened by one thread afterwards, so that the vertices' numbers do not depend on the threads' order. */
    void make(int[] pairs) {
        @Nullable Row[] fresh = new Row[pairs.length];
        context.pool().run((pairs.length + ROWS_IN_A_JOB - 1) / ROWS_IN_A_JOB, (worker, job) -> {
            for (int i = job * ROWS_IN_A_JOB; i < Math.min(pairs.length, (job + 1) * ROWS_IN_A_JOB); i++) {
                fresh[i] = builders.get(worker).of(pairs[i]);
            }
        });
        for (int i = 0; i < pairs.length; i++) {
            Row row = fresh[i] == null ? opener.of(pairs[i]) : fresh[i];
            all()[pairs[i]] = row;
            madeAt[pairs[i]] = mesh.size();
        }
        made += pairs.length;
    }
}
