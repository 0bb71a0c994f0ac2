package sojourn.solver.upper.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.dynamics.time.TimeNodes;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Tuning;
import sojourn.solver.upper.BoundContext;
import sojourn.solver.upper.mesh.EdgeSurvey.Cut;

/** Cuts the edges of a {@link Mesh} whose blending adds most to the bound at the start. */
final class MeshRefiner {
    /** All but the first three bits of a double's fraction. */
    private static final int BITS_WITHIN_A_BIN = 49;
    /**
     * @param loss about how much of the bound at the start is due to blending, once the new vertices have rows
     * @param flows the visits that each vertex is expected to get, the new ones too
     */
    record Result(double loss, double[] flows) {}

    private final BoundContext context;
    private final Mesh mesh;
    private int round;
    private double work;

    MeshRefiner(BoundContext context, Mesh mesh) {
        this.context = context;
        this.mesh = mesh;
    }

    double work() {
        return work;
    }

    Result refine(Flow flow, TimeNodes nodes, Envelope lower, double gap) {
        List<List<Cut>> byChart = survey(flow, nodes, lower, Tuning.UNSEEN_LOSS * gap / context.effectiveHorizon());
        double[] losses =
                byChart.stream().flatMap(List::stream).mapToDouble(Cut::loss).toArray();
        double total = Arrays.stream(losses).sum();
        double price = price(losses, total);
        DoubleArrayList flows = new DoubleArrayList();
        IntStream.range(0, flow.size()).forEach(vertex -> flows.add(flow.at(vertex)));
        context.cancellation().check();
        List<List<Cut>> chosen = new ArrayList<>(byChart);
        context.pool()
                .run(
                        chosen.size(),
                        (worker, i) -> chosen.set(
                                i,
                                context.largestFirst(
                                        byChart.get(i).stream()
                                                .filter(cut -> cut.loss() >= price)
                                                .toList(),
                                        Cut::loss)));
        double left = total;
        for (List<Cut> cuts : chosen) {
            for (Cut cut : cuts) {
                context.cancellation().check();
                mesh.cut(cut.edge(), cut.share());
                flows.add(cut.visits());
                left -= cut.loss() / 2;
            }
        }
        work += 40.0 * losses.length + 300.0 * (mesh.size() - flow.size());
        return new Result(left, flows.toArray());
    }

    private List<List<Cut>> survey(Flow flow, TimeNodes nodes, Envelope lower, double leastCurvature) {
        round++;
        Landings landings = new Landings(context, mesh, flow, nodes);
        List<List<Cut>> byChart =
                new ArrayList<>(Collections.nCopies(mesh.charts().size(), List.of()));
        Slopes slopes = new Slopes(context, mesh, lower);
        double[] works = new double[byChart.size()];
        context.pool().run(byChart.size(), (worker, i) -> {
            Chart chart = mesh.charts().get(i);
            EdgeSurvey survey = new EdgeSurvey(mesh, chart, slopes, context.cancellation());
            landings.forEachIn(chart, survey::add);
            works[i] = survey.isEmpty()
                    ? 0
                    : slopes.measure(chart, flow.stagesOf(chart).samples(round));
            byChart.set(i, survey.cuts(leastCurvature));
            works[i] += survey.work();
        });
        work += landings.work() + Arrays.stream(works).sum();
        return byChart;
    }

    /** The least loss that is cut. A round makes most rows again, so it should grow the mesh by a good share. */
    private double price(double[] losses, double total) {
        // Counting by powers of 2^(1/8) is exact enough, and unlike a sort takes no time to speak of.
        int[] counts = new int[1 << (Long.SIZE - 1 - BITS_WITHIN_A_BIN)];
        double[] sums = new double[counts.length];
        for (double loss : losses) {
            int bin = (int) (Double.doubleToRawLongBits(loss) >> BITS_WITHIN_A_BIN);
            counts[bin]++;
            sums[bin] += loss;
        }
        int bin = counts.length;
        double taken = 0;
        for (int count = 0; bin > 0 && !isEnough(count, taken / total); count += counts[bin]) {
            taken += sums[--bin];
        }
        return Double.longBitsToDouble((long) bin << BITS_WITHIN_A_BIN);
    }

    private boolean isEnough(int cuts, double shareOfLoss) {
        return (shareOfLoss >= MeshTuning.SHARE_TO_CUT && cuts >= MeshTuning.LEAST_MESH_GROWTH * mesh.size())
                || cuts >= MeshTuning.MOST_MESH_GROWTH * Math.max(MeshTuning.FEW_VERTICES, mesh.size())
                || shareOfLoss >= MeshTuning.MOST_SHARE_TO_CUT;
    }
}
