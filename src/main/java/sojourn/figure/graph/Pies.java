package sojourn.figure.graph;
import sojourn.figure.Style;
import java.util.List;
import sojourn.model.StateSpace;
import sojourn.figure.policy.Section;
import sojourn.figure.Marker;
import java.util.stream.Stream;
import java.util.Comparator;
import org.apache.commons.math3.stat.StatUtils;
import java.util.stream.IntStream;
import sojourn.dynamics.Dynamics;
import sojourn.figure.Legend;
import sojourn.figure.policy.Words;
import sojourn.figure.Pen;
import sojourn.dynamics.Belief;
import java.awt.geom.Rectangle2D;
import java.awt.Shape;
import java.util.function.IntUnaryOperator;
import java.awt.geom.Arc2D;

/**
 * How a graph's beliefs are cut into coloured wedges. A few hidden states get a colour each. Where there are too many,
 * the wedges are the values of the hidden variable that differs most between the beliefs, or else the likeliest states.
 *
 * @param subject what the wedges tell apart, like "about rock3", or empty for the states themselves
 * @param names one for each colour; none if nothing is hidden
 * @param wedgeOf the colour of a hidden state, or -1 if it has none
 */
record Pies(String subject, List<String> names, IntUnaryOperator wedgeOf, boolean hasOthers) {
    private static final int MOST_COLOURS = 7;

    static Pies of(Dynamics dynamics, List<Belief> beliefs) {
        List<StateSpace.Variable> variables = dynamics.model().states().variables();
        return IntStream.range(0, dynamics.hiddenCount(0) > MOST_COLOURS ? variables.size() : 0)
                .filter(i -> !variables.get(i).observed())
                .filter(i -> variables.get(i).values().size() > 1 && variables.get(i).values().size() <= MOST_COLOURS)
                .mapToObj(i -> ofVariable(dynamics, i))
                .max(Comparator.comparingDouble(pies -> pies.spread(beliefs)))
                .orElseGet(() -> ofLikeliestStates(dynamics, beliefs));
    }

    private static Pies ofVariable(Dynamics dynamics, int index) {
        StateSpace states = dynamics.model().states();
        StateSpace.Variable variable = states.variables().get(index);
        return new Pies("about " + variable.name(), variable.values(),
                hidden -> states.valuesOf(dynamics.partition().state(0, hidden))[index], false);
    }

    private static Pies ofLikeliestStates(Dynamics dynamics, List<Belief> beliefs) {
        double[] mass = new double[dynamics.hiddenCount(0)];
        beliefs.forEach(belief -> IntStream.range(0, belief.size()).forEach(i -> mass[belief.hidden()[i]] += belief.probability()[i]));
        // With few states each keeps the colour that it has in other figures.
        List<Integer> states = mass.length <= MOST_COLOURS
                ? IntStream.range(0, mass.length == 1 ? 0 : mass.length).boxed().toList()
                : Words.likeliest(Belief.of(0, mass), MOST_COLOURS).stream().sorted().toList();
        return new Pies("", states.stream().map(hidden -> dynamics.hiddenName(0, hidden)).toList(), states::indexOf, mass.length > MOST_COLOURS);
    }

    /** The probability of each colour. */
    double[] shares(Belief belief) {
        double[] shares = new double[names.size()];
        for (int i = 0; i < belief.size(); i++) {
            int wedge = wedgeOf.applyAsInt(belief.hidden()[i]);
            if (wedge >= 0) {
                shares[wedge] += belief.probability()[i];
            }
        }
        return shares;
    }

    private double spread(List<Belief> beliefs) {
        List<double[]> all = beliefs.stream().map(this::shares).toList();
        return IntStream.range(0, names.size())
                .mapToDouble(wedge -> StatUtils.variance(all.stream().mapToDouble(shares -> shares[wedge]).toArray()))
                .sum();
    }

    List<Legend.Entry> legend(Style style) {
        return Stream.concat(
                IntStream.range(0, names.size()).mapToObj(i -> new Legend.Entry(names.get(i), style.series(i), Marker.CIRCLE)),
                Stream.of(new Legend.Entry("other states, a wedge each", style.muted(), Marker.CIRCLE)).filter(entry -> hasOthers))
            .toList();
    }

    /** States without a colour are parted too, so that a sure belief can be told from a vague one. */
    void draw(Pen pen, Belief belief, Rectangle2D box) {
        double angle = 90;
        double[] shares = shares(belief);
        for (int i = 0; i < shares.length; i++) {
            pen.fill(new Arc2D.Double(box, angle, -360 * shares[i], Arc2D.PIE), pen.style().series(i));
            angle -= 360 * shares[i];
        }
        if (hasOthers) {
            pen.fill(new Arc2D.Double(box, angle, -270 - angle, Arc2D.PIE), pen.style().grid());
            for (int hidden : Words.likeliest(belief, 50)) {
                double extent = -360 * Section.probability(belief, hidden);
                if (wedgeOf.applyAsInt(hidden) < 0) {
                    Shape wedge = new Arc2D.Double(box, angle, extent, Arc2D.PIE);
                    pen.fill(wedge, pen.style().muted());
                    pen.stroke(wedge, pen.style().background(), Style.line(0.4));
                    angle += extent;
                }
            }
        }
    }
}
