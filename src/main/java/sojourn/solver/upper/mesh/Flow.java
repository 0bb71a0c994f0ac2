package sojourn.solver.upper.mesh;

import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import sojourn.backup.MarkovRewardProcess.Row;
import sojourn.solver.upper.BoundContext;

/** The discounted visits to each vertex under the process's own policy. They say how much its value counts at the start. */
final class Flow {

    private final Mesh mesh;
    private final @Nullable Row[] rows;
    private final int actionCount;
    private final double[] byVertex;
    private final double[] byPair;

    /** By chart, the visits at each stage of a horizon. */
    private final double[][] byStage;

    private long entries;

    Flow(BoundContext context, Mesh mesh, MeshRows rows) {
        this.mesh = mesh;
        this.rows = rows.all();
        actionCount = context.dynamics().actionCount();
        byVertex = new double[mesh.size()];
        byPair = new double[mesh.size() * actionCount];
        byStage = new double[mesh.charts().size()][context.stageCount()];
    }

    static void spread(Row row, double amount, double[] into) {
        int[] targets = row.targets();
        double[] weights = row.weights();
        for (int i = 0; i < targets.length; i++) {
            into[targets[i]] += amount * weights[i];
        }
    }

    /**
     * Counts visits, and passes them on along the action's row. Without one, the bound came from the ends of the vertex's
     * edge, so they go there.
     *
     * @param now what waits at this stage, by vertex
     */
    void pass(int vertex, int action, double amount, double[] now, double[] next) {
        byVertex[vertex] += amount;
        byPair[vertex * actionCount + action] += amount;
        Row row = rows[vertex * actionCount + action];
        if (row != null) {
            spread(row, amount, next);
            entries += 10 + row.targets().length;
        } else if (!mesh.isCorner(vertex)) {
            now[Chart.older(mesh.origin(vertex))] += amount * (1 - mesh.share(vertex));
            now[Chart.newer(mesh.origin(vertex))] += amount * mesh.share(vertex);
        }
    }

    void arrive(Chart chart, int stage, double amount) {
        byStage[chart.number][stage] = amount;
    }

    void scale(double factor) {
        MathArrays.scaleInPlace(factor, byVertex);
        MathArrays.scaleInPlace(factor, byPair);
    }

    double work() {
        return entries;
    }

    int size() {
        return byVertex.length;
    }

    double at(int vertex) {
        return byVertex[vertex];
    }

    double at(int vertex, int action) {
        return byPair[vertex * actionCount + action];
    }

    StageShares stagesOf(Chart chart) {
        return new StageShares(byStage[chart.number]);
    }
}
