package sojourn.dynamics.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Covers an interval of time with two nodes, however many laws there are. Within a short interval the laws' shares move
 * along a nearly straight line. Each share is kept above a line, so every time is a blend of the line's two ends and of
 * a small rest. The agent is told the end, or for the rest the law itself.
 */
final class Chord {
    /** Joining two chords may tell the agent the law for at most this share of a node. */
    private static final double MOST_TOLD = 0.02;
    /** For each point, the shares just before it and just after it; the outermost two are left out. */
    private final List<double[]> shares = new ArrayList<>();

    /** Its product with some shares is their place on the line. Being linear, it also places the interval's mass. */
    private final double[] direction;

    private final double[] places;
    private final double start;
    private final double length;

    Chord(List<UpperBoundTimeNodes.Point> points) {
        for (int cell = 0; cell + 1 < points.size(); cell++) {
            shares.add(points.get(cell).after());
            shares.add(points.get(cell + 1).before());
        }
        direction = MathArrays.ebeSubtract(shares.get(shares.size() - 1), shares.get(0));
        places = shares.stream().mapToDouble(this::place).toArray();
        start = least(places);
        length = -least(Arrays.stream(places).map(place -> -place).toArray()) - start;
    }

    /** The point, other than the ends, that lies nearest the middle of the line. */
    int middle() {
        return IntStream.range(1, shares.size() / 2)
                .boxed()
                .min(Comparator.comparingDouble(point -> Math.abs(along(places[2 * point]) - 0.5)))
                .orElseThrow();
    }

    /**
     * The weights of the two ends, which add up to no more than the interval's.
     *
     * @param least a share that each law keeps throughout, for those that no line fits under
     */
    List<double[]> ends(double[] weights, double[] least) {
        double total = Arrays.stream(weights).sum();
        double toLast = total > 0 ? Math.max(0, Math.min(1, along(place(weights) / total))) : 0;
        double[] first = new double[weights.length];
        double[] last = new double[weights.length];
        for (int law = 0; law < weights.length; law++) {
            double[] line = lineUnder(law);
            boolean fits = line[0] >= 0 && line[1] >= 0 && line[0] + line[1] > 2 * least[law];
            first[law] = total * (1 - toLast) * (fits ? line[0] : least[law]);
            last[law] = total * toLast * (fits ? line[1] : least[law]);
            double scale = first[law] + last[law] > weights[law] ? weights[law] / (first[law] + last[law]) : 1;
            first[law] *= scale;
            last[law] *= scale;
        }
        return List.of(first, last);
    }

    /** The heights, at its two ends, of a line that a law's share stays above. */
    private double[] lineUnder(int law) {
        int end = places.length - 1;
        double slope = (shares.get(end)[law] - shares.get(0)[law]) / (along(places[end]) - along(places[0]));
        double[] heights = new double[places.length];
        Arrays.setAll(heights, i -> shares.get(i)[law] - slope * along(places[i]));
        double height = least(heights);
        return new double[] {height, height + slope};
    }

    private double place(double[] some) {
        double place = 0;
        for (int law = 0; law < some.length; law++) {
            place += direction[law] * some[law];
        }
        return place;
    }

    /** From 0 at the line's first end to 1 at its last. */
    private double along(double place) {
        return length > 0 ? (place - start) / length : 0;
    }

    /** The least that a figure gets, given its values at both ends of each cell. */
    private static double least(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        for (int left = 0; left < values.length; left += 2) {
            least = Math.min(
                    least,
                    UpperBoundTimeNodes.lowestInCell(
                            values[Math.max(0, left - 2)],
                            values[left],
                            values[left + 1],
                            values[Math.min(values.length - 1, left + 3)]));
        }
        return least;
    }

    /**
     * Takes the ends of chords in the order of time. A chord begins just before the last one ends, so its first end is very nearly a blend of the two nodes before it, and is
     * shared out between those. For the rest the agent is told the law, which is added to {@code told}. That halves the nodes,
     * and gives little more away.
     */
    static List<double[]> joined(List<double[]> ends, double[] told) {
        List<double[]> nodes = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            boolean isFirstEnd = i > 0 && i % 2 == 0;
            if (!isFirstEnd || !shareOut(ends.get(i), nodes.get(nodes.size() - 2), nodes.get(nodes.size() - 1), told)) {
                nodes.add(ends.get(i).clone());
            }
        }
        return nodes;
    }

    /** Adds a node's weights to two others and to {@code told}, unless that would be told too much or a law would be ruled out. */
    private static boolean shareOut(double[] node, double[] far, double[] near, double[] told) {
        RealVector own = sharesOf(node);
        RealVector line = sharesOf(far).subtract(sharesOf(near));
        double toFar = Math.max(0, Math.min(1, own.subtract(sharesOf(near)).dotProduct(line) / line.dotProduct(line)));
        RealVector blend = sharesOf(near).combine(1, toFar, line);
        double kept = 1;
        for (int law = 0; law < node.length; law++) {
            if (node[law] > 0 && (far[law] == 0 || near[law] == 0)) {
                return false;
            }
            kept = blend.getEntry(law) == 0 ? kept : Math.min(kept, own.getEntry(law) / blend.getEntry(law));
        }
        if (!(kept >= 1 - MOST_TOLD)) {
            return false;
        }
        double mass = kept * StatUtils.sum(node);
        Arrays.setAll(told, law -> told[law] + Math.max(0, node[law] - mass * blend.getEntry(law)));
        MathArrays.scaleInPlace(1 + mass * toFar / StatUtils.sum(far), far);
        MathArrays.scaleInPlace(1 + mass * (1 - toFar) / StatUtils.sum(near), near);
        return true;
    }

    private static RealVector sharesOf(double[] weights) {
        return new ArrayRealVector(weights).mapDivideToSelf(StatUtils.sum(weights));
    }
}
