package sojourn.solver.upper.mesh;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.backup.MarkovRewardProcess.Row;
import sojourn.dynamics.Belief;
import sojourn.dynamics.time.TimeNodes;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Root;
import sojourn.solver.core.Tuning;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.Interpolation;
import sojourn.solver.upper.UpperBound;
import sojourn.solver.upper.Visit;
import sojourn.solver.upper.informed.FastInformedBound;

/**
 * The upper bound for few hidden states (Lovejoy, 1991). The value is convex, so with w_j(b) for a belief's weights on
 * the vertices b_j of its simplex in a {@link Mesh}, and P discounted, these values are bounds:
 *
 * <pre>V(b_i) = max_a [ R(b_i, a) + Σ_(n, o) P(n, o | b_i, a) Σ_j w_j(b') V(b_j) ], where b' follows n and o</pre>
 *
 * Each round follows the bound's own policy from the start, cuts the edges that add most to the bound there, and solves
 * the process again.
 */
public final class MeshBound implements UpperBound {
    private final BoundContext context;
    private final FastInformedBound informed;
    private final Mesh mesh;
    private final MeshRows rows;
    private final MeshProcess process;
    private final MeshRefiner refiner;
    private @Nullable Flow flow;
    private double atStart;

    public MeshBound(BoundContext context, FastInformedBound informed) {
        this.context = context;
        this.informed = informed;
        mesh = new Mesh(context);
        rows = new MeshRows(context, mesh);
        process = context.hasHorizon()
                ? new StagedProcess(context, mesh, rows, informed)
                : new EndlessProcess(context, mesh, rows, informed);
        refiner = new MeshRefiner(context, mesh);
        atStart = context.ceiling();
    }

    @Override
    public double atStart() {
        return atStart;
    }

    @Override
    public double[] actionsAt(Belief belief, int stage) {
        double[] actions = informed.actionsAt(belief, stage);
        double[] weights = belief.dense(context.dynamics().hiddenCount(belief.observed()));
        Chart chart = mesh.find(belief.observed(), weights);
        Layer layer = process.layer(stage);
        if (chart != null && layer != null) {
            layer.lower(actions, chart, weights);
        }
        return actions;
    }

    @Override
    public double lookUpWork(Belief belief, int stage) {
        return 500;
    }

    @Override
    public Interpolation interpolation() {
        return (belief, part) -> {
            double[] weights = belief.dense(context.dynamics().hiddenCount(belief.observed()));
            int[] vertices = mesh.open(belief.observed(), weights).locate(weights);
            for (int i = 0; i < vertices.length; i++) {
                if (weights[i] > 0) {
                    part.accept(mesh.belief(vertices[i]), weights[i]);
                }
            }
        };
    }

    @Override
    public double work() {
        return rows.work() + process.work() + refiner.work();
    }

    /** Under a horizon, each vertex stands at one of the stages at which its chart is visited. */
    @Override
    public List<Visit> visits() {
        Flow last = flow;
        List<Visit> visits = new ArrayList<>();
        for (Chart chart : mesh.charts()) {
            if (last != null && chart.vertex(0) < last.size()) {
                addVisits(chart, last, visits);
            }
        }
        return visits;
    }

    private void addVisits(Chart chart, Flow last, List<Visit> visits) {
        context.cancellation().check();
        StageShares stages = last.stagesOf(chart);
        for (int vertex : chart.vertices().toArray()) {
            for (int action = 0;
                    vertex < last.size() && action < context.dynamics().actionCount();
                    action++) {
                if (last.at(vertex, action) > 0) {
                    int stage = stages.draw(visits.size());
                    Belief belief = mesh.belief(vertex);
                    Layer layer = process.layer(stage);
                    double upper =
                            layer == null || context.hasHorizon() ? informed.at(belief, stage) : layer.values[vertex];
                    visits.add(new Visit(belief, stage, action, last.at(vertex, action), upper));
                }
            }
        }
    }

    @Override
    public double tighten(TimeNodes nodes, Envelope lower, double gap) {
        List<Row> starts =
                context.roots().stream().map(root -> rows.to(root.belief())).toList();
        if (flow == null) {
            solve(nodes, new double[0], gap);
        }
        process.catchUp();
        flow = process.follow(starts);
        MeshRefiner.Result refined = refiner.refine(flow, nodes, lower, gap);
        process.catchUp();
        solve(nodes, refined.flows(), gap);
        return refined.loss();
    }

    private void solve(TimeNodes nodes, double[] flows, double gap) {
        rows.beginRound(nodes, flows);
        rows.completeCorners();
        process.catchUp();
        try {
            process.solve(Tuning.SWEEP_ACCURACY * gap);
        } finally {
            atStart = Math.min(atStart, Root.expectation(context.roots(), this::blend));
        }
    }

    /** The blend of the vertices' values, which fall before those of their actions do. */
    private double blend(Belief root, int stage) {
        Layer layer = process.layer(stage);
        return layer == null ? context.ceiling() : rows.to(root).value(layer.values);
    }
}
