package sojourn.solver.upper.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.backup.MarkovRewardProcess.Row;
import sojourn.dynamics.Dynamics;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.FixedPoint;
import sojourn.solver.upper.informed.FastInformedBound;

/** The process without a horizon, whose one layer follows itself. It is swept in the manner of Gauss and Seidel. */
final class EndlessProcess implements MeshProcess {
    /** A large chart is swept in so many batches, since its vertices lead to each other. */
    private static final int BATCHES = 8;

    private final BoundContext context;
    private final Mesh mesh;
    private final MeshRows rows;
    private final LayerSweep sweep;
    private final Layer proven;

    /** Anderson acceleration proposes values that need not be bounds. */
    private final Layer guessed;

    private double work;

    EndlessProcess(BoundContext context, Mesh mesh, MeshRows rows, FastInformedBound informed) {
        this.context = context;
        this.mesh = mesh;
        this.rows = rows;
        sweep = new LayerSweep(context, mesh, rows);
        proven = new Layer(context, mesh, informed);
        guessed = new Layer(context, mesh, informed);
    }

    @Override
    public double work() {
        return work + sweep.work();
    }

    @Override
    public Layer layer(int stage) {
        return proven;
    }

    @Override
    public void catchUp() {
        proven.grow();
        mesh.charts().forEach(proven::admit);
    }

    @Override
    public void solve(double accuracy) {
        batches().forEach(batch -> sweep.renew(batch, proven, proven));
        List<LayerSweep.Batch> batches = batches().stream()
                .flatMap(batch -> Collections.nCopies(turnsOf(batch), batch).stream())
                .toList();
        guessed.grow();
        FixedPoint.approach(
                proven.values,
                values -> {
                    guessed.values = values;
                    batches.forEach(batch -> sweep.update(batch, guessed, values));
                    work += 25.0 * values.length;
                },
                context.effectiveHorizon(),
                accuracy);
        batches.forEach(batch -> sweep.update(batch, proven, proven.values));
    }

    /** An action that stays at one value of a counter would hold the sweep up there, and a second turn finds the rows in the cache. */
    private int turnsOf(LayerSweep.Batch batch) {
        Dynamics dynamics = context.dynamics();
        int observed = batch.slices().get(0).chart().observed;
        return dynamics.observedCount() > 1
                        && IntStream.range(0, dynamics.actionCount())
                                .mapToObj(action -> dynamics.step(observed, action))
                                .flatMap(step -> step.branches().stream())
                                .anyMatch(branch -> branch.target() == observed)
                ? 2
                : 1;
    }

    private List<LayerSweep.Batch> batches() {
        return mesh.farthestFirst().stream()
                .flatMap(chart -> LayerSweep.Slice.of(chart).pieces(Math.max(chart.hiddenCount, mesh.size() / BATCHES)))
                .map(slice -> LayerSweep.Batch.of(List.of(slice)))
                .toList();
    }

    /** A vertex passes on what has arrived once that adds enough to its flow, so the passes end long before the flow does. */
    @Override
    public Flow follow(List<Row> starts) {
        Flow flow = new Flow(context, mesh, rows);
        double[] waiting = new double[mesh.size()];
        for (int i = 0; i < starts.size(); i++) {
            Flow.spread(starts.get(i), context.roots().get(i).weight(), waiting);
        }
        List<Chart> nearestFirst = new ArrayList<>(mesh.farthestFirst());
        Collections.reverse(nearestFirst);
        boolean moved = true;
        for (int pass = 0; moved && pass < MeshTuning.MOST_PUSHES; pass++) {
            moved = false;
            for (Chart chart : nearestFirst) {
                moved |= push(chart, flow, waiting);
            }
            work += 2.0 * mesh.size();
        }
        // All of the start's weight is discounted away in the end, so the share that is gone scales the flow.
        double gone = 1 - Arrays.stream(waiting).sum();
        flow.scale(1 / Math.max(1 / context.effectiveHorizon(), Math.min(1, gone)));
        work += flow.work();
        return flow;
    }

    private boolean push(Chart chart, Flow flow, double[] waiting) {
        context.cancellation().check();
        boolean moved = false;
        for (int place = chart.size() - 1; place >= 0; place--) {
            int vertex = chart.vertex(place);
            double amount = waiting[vertex];
            if (amount > MeshTuning.LEAST_FLOW / waiting.length && amount > MeshTuning.LEAST_PUSH * flow.at(vertex)) {
                waiting[vertex] = 0;
                flow.pass(vertex, proven.best[vertex], amount, waiting, waiting);
                moved = true;
            }
        }
        return moved;
    }
}
