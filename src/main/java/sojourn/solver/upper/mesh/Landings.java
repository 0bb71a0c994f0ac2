package sojourn.solver.upper.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.cursors.IntObjectCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Branch;
import sojourn.dynamics.time.TimeNodes;
import sojourn.solver.core.Root;
import sojourn.solver.upper.BoundContext;

/** The beliefs at which the flow lands before it is spread over the vertices, or a sample of them where they are many. */
final class Landings {
    private static final int VERTICES_IN_A_JOB = 256;

    /** Takes those of some vertices, for one thread. */
    private final class Sampler {
        final IntObjectHashMap<DoubleArrayList> found = new IntObjectHashMap<>();
        double visits;

        /** A belief with less weight than this is taken now and then, with this weight. */
        double stride;

        double untilNext = 0.5;

        void takeAll(int observed, Outcomes outcomes) {
            while (outcomes.next()) {
                take(observed, outcomes.weights(), outcomes.total());
            }
        }

        void take(int observed, double[] weights, double total) {
            double weight = visits * total;
            if (weight < stride) {
                untilNext -= weight / stride;
                if (untilNext > 0) {
                    return;
                }
                untilNext += 1;
                weight = stride;
            }
            Chart chart = mesh.find(observed, weights);
            if (chart != null) {
                if (!found.containsKey(chart.number)) {
                    found.put(chart.number, new DoubleArrayList());
                }
                DoubleArrayList own = found.get(chart.number);
                for (double each : weights) {
                    own.add(each / total * weight);
                }
            }
        }
    }

    private final BoundContext context;
    private final Mesh mesh;
    private final List<List<DoubleArrayList>> byChart;
    private final double work;

    Landings(BoundContext context, Mesh mesh, Flow flow, TimeNodes nodes) {
        this.context = context;
        this.mesh = mesh;
        byChart = Stream.<List<DoubleArrayList>>generate(ArrayList::new)
                .limit(mesh.charts().size())
                .toList();
        Sampler first = new Sampler();
        for (Root root : context.roots()) {
            int observed = root.belief().observed();
            first.visits = root.weight();
            first.take(observed, root.belief().dense(context.dynamics().hiddenCount(observed)), 1);
        }
        keep(first);
        int[] visited = mesh.charts().stream()
                .flatMapToInt(Chart::vertices)
                .filter(vertex -> flow.at(vertex) > 0)
                .toArray();
        // Rare beliefs lie in large simplices, so the samples follow only the root of the flow.
        double unit = Arrays.stream(visited)
                        .mapToDouble(vertex -> Math.sqrt(flow.at(vertex)))
                        .sum()
                / Math.max(MeshTuning.FEWEST_LANDINGS, MeshTuning.LANDINGS_EACH * visited.length);
        List<Outcomes> outcomes = Stream.generate(() -> new Outcomes(context.dynamics()))
                .limit(context.pool().size())
                .toList();
        Sampler[] samplers = new Sampler[(visited.length + VERTICES_IN_A_JOB - 1) / VERTICES_IN_A_JOB];
        context.pool().run(samplers.length, (worker, job) -> {
            samplers[job] = new Sampler();
            for (int i = job * VERTICES_IN_A_JOB; i < Math.min(visited.length, (job + 1) * VERTICES_IN_A_JOB); i++) {
                samplers[job].stride = unit * Math.sqrt(flow.at(visited[i]));
                sample(visited[i], flow, nodes, outcomes.get(worker), samplers[job]);
            }
        });
        Arrays.stream(samplers).forEach(this::keep);
        work = 15.0 * outcomes.stream().mapToLong(Outcomes::count).sum() + 400.0 * visited.length;
    }

    private void sample(int vertex, Flow flow, TimeNodes nodes, Outcomes outcomes, Sampler sampler) {
        context.cancellation().check();
        Belief belief = mesh.belief(vertex);
        for (int action = 0; action < context.dynamics().actionCount(); action++) {
            sampler.visits = flow.at(vertex, action);
            if (sampler.visits > 0) {
                for (Branch branch :
                        context.dynamics().step(belief.observed(), action).branches()) {
                    outcomes.start(belief, branch, nodes);
                    sampler.takeAll(branch.target(), outcomes);
                }
            }
        }
    }

    private void keep(Sampler sampler) {
        for (IntObjectCursor<DoubleArrayList> own : sampler.found) {
            byChart.get(own.key).add(own.value);
        }
    }

    double work() {
        return work;
    }

    /** Hands over a discounted weight for each hidden state, in an array that it uses again. */
    void forEachIn(Chart chart, Consumer<double[]> landing) {
        double[] weights = new double[chart.hiddenCount];
        for (DoubleArrayList some : byChart.get(chart.number)) {
            context.cancellation().check();
            for (int at = 0; at < some.size(); at += weights.length) {
                System.arraycopy(some.buffer, at, weights, 0, weights.length);
                landing.accept(weights);
            }
        }
    }
}
