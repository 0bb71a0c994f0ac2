package sojourn.solver.upper.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.MarkovRewardProcess.Row;
import sojourn.solver.core.ObservedGraph;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.informed.FastInformedBound;

/** The process under a horizon. All stages share the mesh and its rows, and one pass from the last solves it. */
final class StagedProcess implements MeshProcess {
    private final BoundContext context;
    private final Mesh mesh;
    private final MeshRows rows;
    private final FastInformedBound informed;
    private final LayerSweep sweep;
    private final List<BitSet> occurring;
    private final BitSet asked = new BitSet();
    private final @Nullable Layer[] kept;

    /** By stage, the highest action at each vertex. */
    private final char[][] policy;

    private double work;

    StagedProcess(BoundContext context, Mesh mesh, MeshRows rows, FastInformedBound informed) {
        this.context = context;
        this.mesh = mesh;
        this.rows = rows;
        this.informed = informed;
        sweep = new LayerSweep(context, mesh, rows);
        occurring = new ObservedGraph(context.dynamics(), context.roots()).byStage();
        context.roots().forEach(root -> asked.set(root.stage(), root.stage() + 2));
        kept = new Layer[context.stageCount()];
        policy = new char[kept.length][0];
    }

    @Override
    public double work() {
        return work + sweep.work();
    }

    @Override
    public @Nullable Layer layer(int stage) {
        return kept[stage];
    }

    @Override
    public void catchUp() {
        if (!keepsEveryStage()) {
            IntStream.range(0, kept.length).filter(stage -> !asked.get(stage)).forEach(stage -> kept[stage] = null);
        }
        Arrays.stream(kept).filter(Objects::nonNull).forEach(Layer::catchUp);
    }

    private boolean keepsEveryStage() {
        return (long) kept.length * mesh.size() * context.dynamics().actionCount() <= MeshTuning.MOST_KEPT_BOUNDS;
    }

    @Override
    public void solve(double accuracy) {
        Layer later = null;
        Layer spare = null;
        for (int stage = kept.length - 1; stage >= asked.nextSetBit(0); stage--) {
            Layer layer = spare == null ? new Layer(context, mesh, informed) : spare;
            layer.clear(stage);
            layer.grow();
            if (later == null) {
                // At the last decision the informed bound is exact.
                chartsAt(stage).forEach(layer::admit);
            } else {
                sweep.renew(
                        LayerSweep.Batch.of(chartsAt(stage).stream()
                                .map(LayerSweep.Slice::of)
                                .toList()),
                        layer,
                        later);
            }
            policy[stage] = layer.best.clone();
            spare = later == null || later.equals(kept[stage + 1]) ? null : later;
            if (asked.get(stage) || keepsEveryStage()) {
                kept[stage] = layer;
            }
            later = layer;
        }
    }

    private List<Chart> chartsAt(int stage) {
        return mesh.charts().stream()
                .filter(chart -> occurring.get(stage).get(chart.observed))
                .toList();
    }

    @Override
    public Flow follow(List<Row> starts) {
        Flow flow = new Flow(context, mesh, rows);
        double[] now = new double[mesh.size()];
        double least = MeshTuning.LEAST_FLOW / mesh.size();
        for (int stage = asked.nextSetBit(0); stage < kept.length; stage++) {
            for (int i = 0; i < starts.size(); i++) {
                if (context.roots().get(i).stage() == stage) {
                    Flow.spread(starts.get(i), context.roots().get(i).weight(), now);
                }
            }
            double[] next = new double[now.length];
            for (Chart chart : chartsAt(stage)) {
                context.cancellation().check();
                double total = 0;
                for (int place = chart.size() - 1; place >= 0; place--) {
                    int vertex = chart.vertex(place);
                    total += now[vertex];
                    if (now[vertex] > least && !context.isLast(stage) && vertex < policy[stage].length) {
                        flow.pass(vertex, policy[stage][vertex], now[vertex], now, next);
                    }
                }
                flow.arrive(chart, stage, total);
                work += 3.0 * chart.size();
            }
            now = next;
        }
        work += flow.work();
        return flow;
    }
}
