package sojourn.solver.upper.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.List;
import sojourn.concurrent.Cancellation;

/**
 * What blending along each edge of one chart adds to the bound at the start. With g for the slope of the lower bound, a
 * belief with weights w on the ends b_i and b_j loses about w_i w_j ⟨g_i − g_j, b_i − b_j⟩ / 2, and exactly that on a parabola.
 */
final class EdgeSurvey {
    private final Mesh mesh;
    private final Chart chart;
    private final Slopes slopes;
    private final Cancellation cancellation;
    private final LongIntHashMap places = new LongIntHashMap();

    /** By edge: the sum of w_i w_j over the beliefs, and that sum weighted by where along the edge each lies. */
    private final LongArrayList edges = new LongArrayList();

    private final DoubleArrayList exposures = new DoubleArrayList();
    private final DoubleArrayList moments = new DoubleArrayList();
    private double work;

    /** An edge that could be cut, where to cut it, and about how many visits the new vertex would get. */
    record Cut(long edge, double share, double loss, double visits) {}

    EdgeSurvey(Mesh mesh, Chart chart, Slopes slopes, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.mesh = mesh;
        this.chart = chart;
        this.slopes = slopes;
    }

    boolean isEmpty() {
        return edges.isEmpty();
    }

    double work() {
        return work;
    }

    /** Takes a discounted weight for each hidden state, and changes them. */
    void add(double[] weights) {
        int[] vertices = chart.locate(weights);
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        for (int one = 0; one < weights.length; one++) {
            for (int other = one + 1; other < weights.length; other++) {
                double exposure = weights[one] / total * weights[other];
                if (exposure > 1e-9 * total) {
                    double onNewer = vertices[one] > vertices[other] ? weights[one] : weights[other];
                    expose(
                            Chart.edge(vertices[one], vertices[other]),
                            exposure,
                            onNewer / (weights[one] + weights[other]));
                }
            }
        }
        work += MeshTuning.LOCATING + 10 * weights.length * weights.length;
    }

    private void expose(long edge, double exposure, double position) {
        int slot = places.indexOf(edge);
        if (places.indexExists(slot)) {
            int place = places.indexGet(slot);
            exposures.buffer[place] += exposure;
            moments.buffer[place] += exposure * position;
        } else {
            places.indexInsert(slot, edge, edges.size());
            edges.add(edge);
            exposures.add(exposure);
            moments.add(exposure * position);
        }
    }

    /** @param leastCurvature counts even where the lower bound is flat, as it may only be coarse */
    List<Cut> cuts(double leastCurvature) {
        List<Cut> cuts = new ArrayList<>();
        for (int place = 0; place < edges.size(); place++) {
            cancellation.check();
            double exposure = exposures.get(place);
            double loss = exposure * bend(edges.get(place), leastCurvature) / 2;
            if (loss > 0) {
                cuts.add(new Cut(edges.get(place), shareFor(moments.get(place) / exposure), loss, 2 * exposure));
            }
        }
        work += 60.0 * edges.size();
        return cuts;
    }

    /**
     * Beliefs crowd near the faces, where halving would take many cuts to reach them. So the cut goes towards their mean
     * position, though not all the way, since it should leave most of them on its short side.
     */
    private static double shareFor(double position) {
        double odds = Math.pow(position / (1 - position), MeshTuning.PULL_ON_A_CUT);
        return Math.max(MeshTuning.SHORTEST_CUT, Math.min(1 - MeshTuning.SHORTEST_CUT, odds / (1 + odds)));
    }

    private double bend(long edge, double leastCurvature) {
        int one = Chart.older(edge);
        int other = Chart.newer(edge);
        double bend = 0;
        for (int hidden = 0; hidden < chart.hiddenCount; hidden++) {
            double step = mesh.probability(one, hidden) - mesh.probability(other, hidden);
            bend += (slopes.at(one, hidden) - slopes.at(other, hidden) + leastCurvature * step) * step;
        }
        return bend;
    }
}
