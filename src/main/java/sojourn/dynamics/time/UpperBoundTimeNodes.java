package sojourn.dynamics.time;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import sojourn.Internal;
import sojourn.concurrent.Cancellation;
import sojourn.law.DiscountedLaw;
import sojourn.law.Law;

/**
 * Time nodes that tell the agent more than the time itself does, so that a value under them is an upper bound on the
 * value with continuous time.
 *
 * <p>All that a time says is each law's share of the density there. Within an interval every share stays above some
 * least share, so the shares lie in a small simplex. The interval's mass is split among that simplex's corners, and
 * the agent is told the corner. What this gives away shrinks with the square of the interval's width.
 * A simplex has a corner for each law, so with many laws a {@link Chord} takes its place.
 *
 * <p>The least shares are found by looking at the quadrature's knots and between them, and lowered by a margin.
 */
@Internal
public final class UpperBoundTimeNodes {
    /** With four laws, a chord gives away a fifth as much for the same number of nodes. */
    private static final int MOST_LAWS_FOR_A_SIMPLEX = 3;

    private static final int CELLS_IN_AN_INTERVAL = 8;
    private static final int MOST_DENSITIES = 1_000_000;
    private static final int MOST_SPLITS_TRIED = 48;
    private static final double MARGIN = 0.25;
    private static final double NOTHING_GIVEN_AWAY = 1e-12;

    /** A time, each law's discounted probability up to it, and the laws' shares just before and just after it. */
    record Point(double time, double[] upTo, double[] before, double[] after) {}

    /** @param told the weights for which the agent is told the law */
    private record Interval(List<Point> points, List<double[]> corners, double[] told, double givenAway) {}

    private final LawGroup group;

    private UpperBoundTimeNodes(LawGroup group) {
        this.group = group;
    }

    /**
     * Nodes from about {@code intervals} intervals for each law group. They serve bounds only, and no policy.
     */
    public static TimeNodes of(TimeLaws laws, int intervals, Cancellation cancellation) {
        TimeGrid coarsest = TimeNodes.coarsest(laws).grid();
        List<NodeWeights> weights = new ArrayList<>();
        for (LawGroup group : laws.lawGroups()) {
            int each = group.intervalsOnEachAxis(intervals, laws.timeObserved());
            NodeWeights times = laws.timeObserved()
                    ? ofAxis(group.timeAxis(), each, cancellation)
                    : TimeNodes.ofTime(laws, group.timeAxis(), coarsest, weights.size());
            weights.add(group.joint(times, () -> ofAxis(group.readingAxis(), each, cancellation)));
        }
        return new TimeNodes(coarsest, List.copyOf(weights));
    }

    /** The nodes of a time alone, or of an exact reading. */
    public static NodeWeights ofAxis(LawGroup axis, int intervals, Cancellation cancellation) {
        return axis.needsCutting()
                ? TimeNodes.withPointMasses(axis, new UpperBoundTimeNodes(axis).corners(intervals, cancellation))
                : TimeNodes.between(axis, new double[0]);
    }

    private boolean hasManyLaws() {
        return group.size() > MOST_LAWS_FOR_A_SIMPLEX;
    }

    private List<double[]> corners(int intervals, Cancellation cancellation) {
        double[] ends = TimeNodes.supportEnds(group);
        double[] knots = knots(ends);
        if ((long) knots.length * group.size() > MOST_DENSITIES) {
            // Too many laws to look at closely: tell the agent the law itself, which is always safe.
            return toldTheLaw(TimeNodes.row(group, law -> law.continuousUpTo(Double.POSITIVE_INFINITY)))
                    .toList();
        }
        List<Point> points = new ArrayList<>();
        for (double knot : knots) {
            cancellation.check();
            points.add(point(knot));
        }
        PriorityQueue<Interval> open = new PriorityQueue<>(Comparator.comparingDouble(interval -> -interval.givenAway));
        for (int from = 0, to = 1; to < knots.length; to++) {
            if (to == knots.length - 1 || Arrays.binarySearch(ends, knots[to]) >= 0) {
                open.add(interval(points.subList(from, to + 1)));
                from = to;
            }
        }
        while (open.size() < intervals
                && open.element().givenAway > NOTHING_GIVEN_AWAY
                && open.element().points.size() > 2) {
            cancellation.check();
            List<Point> whole = open.remove().points;
            int at = hasManyLaws() ? new Chord(whole).middle() : bestSplit(whole);
            open.add(interval(whole.subList(0, at + 1)));
            open.add(interval(whole.subList(at, whole.size())));
        }
        double[] told =
                open.stream().map(Interval::told).reduce(MathArrays::ebeAdd).orElseThrow();
        List<double[]> corners = open.stream()
                .sorted(Comparator.comparingDouble(interval -> interval.points.get(0).time))
                .flatMap(interval -> interval.corners.stream())
                .toList();
        return Stream.concat((hasManyLaws() ? Chord.joined(corners, told) : corners).stream(), toldTheLaw(told))
                .toList();
    }

    /** Every law's knots. Many laws crowd them, so then just enough are kept that no law has two between any pair. */
    private double[] knots(double[] ends) {
        Map<Double, BitSet> lawsByTime = new TreeMap<>(Map.of(group.start(), new BitSet()));
        for (int i = 0; i < group.size(); i++) {
            int law = i;
            group.laws()
                    .get(law)
                    .knots()
                    .forEach(time -> lawsByTime
                            .computeIfAbsent(time + 0.0, unused -> new BitSet())
                            .set(law));
        }
        DoubleArrayList kept = new DoubleArrayList();
        BitSet skipped = new BitSet();
        int left = lawsByTime.size();
        for (Map.Entry<Double, BitSet> knot : lawsByTime.entrySet()) {
            boolean isEnd = --left == 0 || kept.isEmpty() || Arrays.binarySearch(ends, knot.getKey()) >= 0;
            if (isEnd || !hasManyLaws() || skipped.intersects(knot.getValue())) {
                kept.add(knot.getKey());
                skipped.clear();
            } else {
                skipped.or(knot.getValue());
            }
        }
        return kept.toArray();
    }

    private static Stream<double[]> toldTheLaw(double[] weights) {
        return IntStream.range(0, weights.length).mapToObj(law -> {
            double[] node = new double[weights.length];
            node[law] = weights[law];
            return node;
        });
    }

    private Point point(double time) {
        double[] upTo = TimeNodes.row(group, law -> law.continuousUpTo(time));
        return new Point(time, upTo, shares(Math.nextDown(time)), shares(time == 0 ? 1e-300 : Math.nextUp(time)));
    }

    /** All 1 where no law has a density, since such a time lowers no least share. */
    private double[] shares(double time) {
        double[] shares = TimeNodes.row(group, law -> Math.min(700, law.law().logDensity(time)));
        double peak = Arrays.stream(shares).max().orElse(0);
        double total = 0;
        for (int law = 0; law < shares.length; law++) {
            shares[law] = Math.exp(shares[law] - peak);
            total += shares[law];
        }
        for (int law = 0; law < shares.length; law++) {
            shares[law] = total > 0 ? shares[law] / total : 1;
        }
        return shares;
    }

    private Interval interval(List<Point> given) {
        List<Point> points = new ArrayList<>(given);
        while (points.size() <= CELLS_IN_AN_INTERVAL) {
            int before = points.size();
            for (int cell = before - 2; cell >= 0; cell--) {
                double middle = DiscountedLaw.middle(points.get(cell).time, points.get(cell + 1).time);
                if (middle > points.get(cell).time && middle < points.get(cell + 1).time) {
                    points.add(cell + 1, point(middle));
                }
            }
            if (points.size() == before) {
                break;
            }
        }
        double[] weights = weights(points.get(0), points.get(points.size() - 1));
        double[] least = leastShares(points, true)[points.size() - 1];
        List<double[]> corners = hasManyLaws() ? new Chord(points).ends(weights, least) : cornersOf(weights, least);
        double[] told = new double[weights.length];
        double givenAway = givenAway(weights, corners);
        for (int law = 0; law < weights.length; law++) {
            told[law] = hasManyLaws() ? Math.max(0, weights[law] - corners.get(0)[law] - corners.get(1)[law]) : 0;
            // A law that is possible at every time here stays possible, or the agent would gain forbidden actions.
            for (int i = 0; i < corners.size() && spans(group.laws().get(law).law(), points); i++) {
                corners.get(i)[law] = Math.max(NodeWeights.SMALLEST, corners.get(i)[law]);
            }
        }
        return new Interval(points, corners, told, givenAway);
    }

    private static boolean spans(Law law, List<Point> points) {
        return law.parts().stream()
                .anyMatch(part -> part.density().min() <= points.get(0).time
                        && part.density().max() >= points.get(points.size() - 1).time);
    }

    /** For each point, the least shares between it and the first point, or else the last. */
    private double[][] leastShares(List<Point> points, boolean fromFirst) {
        int cells = points.size() - 1;
        double[][] least = new double[cells + 1][];
        double[] running = new double[group.size()];
        Arrays.fill(running, 1);
        for (int step = 0; step < cells; step++) {
            int cell = fromFirst ? step : cells - 1 - step;
            double[] left = points.get(cell).after;
            double[] right = points.get(cell + 1).before;
            for (int law = 0; law < running.length; law++) {
                double lowest = lowestInCell(
                        points.get(Math.max(0, cell - 1)).after[law],
                        left[law],
                        right[law],
                        points.get(Math.min(cells, cell + 2)).before[law]);
                running[law] = Math.min(running[law], Math.max(0, lowest));
            }
            least[fromFirst ? cell + 1 : cell] = running.clone();
        }
        return least;
    }

    /** A figure can dip between two points where it turns, so its change over that cell and its neighbours is the margin. */
    static double lowestInCell(double earlier, double left, double right, double later) {
        double change = Math.max(Math.abs(left - right), Math.max(Math.abs(earlier - left), Math.abs(later - right)));
        return Math.min(left, right) - MARGIN * change;
    }

    private int bestSplit(List<Point> points) {
        double[][] before = leastShares(points, true);
        double[][] after = leastShares(points, false);
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 1; at + 1 < points.size(); at += 1 + points.size() / MOST_SPLITS_TRIED) {
            double[] first = weights(points.get(0), points.get(at));
            double[] second = weights(points.get(at), points.get(points.size() - 1));
            double total =
                    givenAway(first, cornersOf(first, before[at])) + givenAway(second, cornersOf(second, after[at]));
            if (total < least) {
                least = total;
                best = at;
            }
        }
        return best;
    }

    private static double[] weights(Point from, Point to) {
        double[] weights = new double[from.upTo.length];
        Arrays.setAll(weights, law -> Math.max(0, to.upTo[law] - from.upTo[law]));
        return weights;
    }

    /** The corners of the simplex of shares that are at least {@code least}, weighted to add up to {@code weights}. */
    private static List<double[]> cornersOf(double[] weights, double[] least) {
        double total = Arrays.stream(weights).sum();
        double[] common = new double[weights.length];
        Arrays.setAll(common, law -> Math.min(weights[law], least[law] * total));
        double spare = 0;
        for (int law = 0; law < weights.length; law++) {
            spare += weights[law] - common[law];
        }
        List<double[]> corners = new ArrayList<>();
        for (int law = 0; law < weights.length; law++) {
            double own = weights[law] - common[law];
            if (own > 0) {
                double[] corner = new double[weights.length];
                for (int other = 0; other < corner.length; other++) {
                    corner[other] = common[other] * (own / spare) + (other == law ? own : 0);
                }
                corners.add(corner);
            }
        }
        return corners.isEmpty() ? List.of(weights.clone()) : corners;
    }

    /** How much more the corners say about the law than the interval does. */
    private static double givenAway(double[] weights, List<double[]> corners) {
        double information = CutRefiner.entropy(weights);
        for (double[] corner : corners) {
            information -= CutRefiner.entropy(corner);
        }
        return information;
    }
}
