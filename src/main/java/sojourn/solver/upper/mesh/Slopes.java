package sojourn.solver.upper.mesh;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.concurrent.Cancellation;
import sojourn.dynamics.Belief;
import sojourn.policy.AlphaVector;
import sojourn.solver.core.Envelope;
import sojourn.solver.upper.BoundContext;

/** The slope of the lower bound at each vertex, as a guess at that of the value. */
final class Slopes {
    private final Mesh mesh;
    private final Envelope lower;
    private final Cancellation cancellation;
    private final double floor;
    private final int width;
    private final double[] slopes;

    Slopes(BoundContext context, Mesh mesh, Envelope lower) {
        this.mesh = mesh;
        this.lower = lower;
        cancellation = context.cancellation();
        floor = context.floor();
        width = context.dynamics().mostHiddenStates();
        slopes = new double[mesh.size() * width];
    }

    double at(int vertex, int hidden) {
        return slopes[vertex * width + hidden];
    }

    /** Works out a chart's, as the means over some stages, and gives the work that it took. Threads may do different charts at once. */
    double measure(Chart chart, List<StageShares.Sample> stages) {
        double work = 0;
        for (int place = 0; place < chart.size(); place++) {
            cancellation.check();
            int vertex = chart.vertex(place);
            Belief belief = mesh.belief(vertex);
            for (StageShares.Sample sample : stages) {
                add(vertex, lower.best(belief, sample.stage()), chart.hiddenCount, sample.share());
                work += 50 + lower.lookUpWork(belief, sample.stage());
            }
        }
        return work;
    }

    private void add(int vertex, @Nullable AlphaVector best, int hiddenCount, double weight) {
        for (int hidden = 0; hidden < hiddenCount; hidden++) {
            slopes[vertex * width + hidden] += weight * (best == null ? floor : Math.max(floor, best.values()[hidden]));
        }
    }
}
