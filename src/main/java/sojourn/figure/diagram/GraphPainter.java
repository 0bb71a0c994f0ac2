package sojourn.figure.diagram;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import sojourn.figure.ActionPalette;
import sojourn.figure.Hits;
import sojourn.figure.Pen;
import sojourn.figure.Style;
import sojourn.figure.laws.LawWords;
import sojourn.law.Law;
import sojourn.model.edit.PossibleMoves;

/** Draws one action's graph in the units of its layout. */
final class GraphPainter {
    private static final Color FAULT = new Color(0xe5484d);
    private static final double REACH = 12;

    /** For a jump that happens unseen. */
    private static final BasicStroke DOTTED =
            new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.1f, 4}, 0);

    private final ActionGraph graph;
    private final IntPredicate unreached;
    private final Style style;
    private final Pen pen;
    private final Color colour;

    GraphPainter(ActionGraph graph, IntPredicate unreached, Graphics2D g, Style style) {
        this.unreached = unreached;
        this.graph = graph;
        this.style = style;
        pen = new Pen(g, style);
        colour = ActionPalette.of(graph.model())
                .ofDeclared(graph.model().actionList().declaredOf(graph.action()));
    }

    Hits paint(PossibleMoves.@Nullable Link chosen) {
        List<ActionGraph.Arrow> arrows = graph.arrows();
        for (int i = 0; i < arrows.size(); i++) {
            line(
                    arrows.get(i),
                    graph.layout().routes().get(i),
                    arrows.get(i).move().link().equals(chosen));
        }
        for (int i = 0; i < arrows.size(); i++) {
            label(
                    arrows.get(i),
                    graph.layout().routes().get(i).label(),
                    arrows.get(i).move().link().equals(chosen));
        }
        for (int i = 0; i < graph.states().size(); i++) {
            box(graph.states().get(i), graph.layout().nodes().get(i));
        }
        return this::hit;
    }

    private void line(ActionGraph.Arrow arrow, GraphLayout.Route route, boolean chosen) {
        double width = 0.7
                + (arrow.sound()
                        ? Math.min(
                                1,
                                arrow.move().kind() == PossibleMoves.Kind.TRANSITION
                                        ? arrow.move().value()
                                        : 1)
                        : 0.5);
        if (chosen) {
            pen.stroke(route.path(), style.tint(style.accent()), Style.line(7));
        }
        pen.stroke(
                route.path(),
                colour,
                !arrow.sound()
                        ? Style.dashed(width)
                        : arrow.move().kind() == PossibleMoves.Kind.JUMP && !arrow.endsAction()
                                ? DOTTED
                                : Style.line(width));
        pen.arrowhead(route.path(), colour);
    }

    private void label(ActionGraph.Arrow arrow, Rectangle2D place, boolean chosen) {
        pen.fill(rounded(place, 8), style.background());
        if (chosen) {
            pen.stroke(rounded(place, 8), style.accent(), Style.line(1.4));
        }
        Pen chance = pen.small().in(style.ink());
        Pen time = pen.small().in(arrow.sound() ? style.muted() : FAULT);
        if (place.getHeight() > 1.5 * ActionGraph.LINE) {
            chance.text(arrow.chance(), place.getCenterX(), place.getCenterY() - 5.5, Pen.CENTRE);
            time.text(arrow.time(), place.getCenterX(), place.getCenterY() + 5.5, Pen.CENTRE);
        } else {
            chance.text(arrow.chance() + ActionGraph.BETWEEN, place.getX() + 4, place.getCenterY(), Pen.LEFT);
            time.text(arrow.time(), place.getMaxX() - 4, place.getCenterY(), Pen.RIGHT);
        }
    }

    private void box(ActionGraph.State state, Rectangle2D place) {
        boolean isCentre = state.index() == graph.part().centre();
        boolean sound = state.fault().isEmpty();
        pen.fill(
                rounded(place, 14),
                Style.mix(style.background(), isCentre ? style.accent() : style.muted(), isCentre ? 0.2 : 0.1));
        double edge = isCentre || !sound ? 1.8 : 1;
        pen.stroke(
                rounded(place, 14),
                sound ? style.muted() : FAULT,
                unreached.test(state.index()) ? Style.dashed(edge) : Style.line(edge));
        double y = place.getY() + 7.5 + ActionGraph.LINE / 2;
        for (String line : state.lines()) {
            pen.text(pen.fit(line, place.getWidth() - 8), place.getCenterX(), y, Pen.CENTRE);
            y += ActionGraph.LINE;
        }
        if (!state.note().isEmpty()) {
            pen.small().in(sound ? style.muted() : FAULT).text(state.note(), place.getCenterX(), y + 1, Pen.CENTRE);
        }
    }

    private static Shape rounded(Rectangle2D place, double arc) {
        return new RoundRectangle2D.Double(place.getX(), place.getY(), place.getWidth(), place.getHeight(), arc, arc);
    }

    /** Boxes and labels come first; then the nearest line. */
    private Optional<Hits.Hit> hit(Point2D point) {
        for (int i = 0; i < graph.states().size(); i++) {
            if (graph.layout().nodes().get(i).contains(point)) {
                ActionGraph.State state = graph.states().get(i);
                return Optional.of(Hits.Hit.of(state, graph.model().states().name(state.index())));
            }
        }
        List<GraphLayout.Route> routes = graph.layout().routes();
        return IntStream.range(0, routes.size())
                .boxed()
                .filter(i -> distance(routes.get(i), point) < REACH / 2)
                .min(Comparator.comparingDouble(i -> distance(routes.get(i), point)))
                .map(i -> Hits.Hit.of(
                        graph.arrows().get(i), describe(graph.arrows().get(i))));
    }

    private static double distance(GraphLayout.Route route, Point2D point) {
        if (route.label().contains(point)) {
            return -1;
        }
        double nearest = Double.POSITIVE_INFINITY;
        double[] at = new double[6];
        double[] before = null;
        for (var walk = route.path().getPathIterator(null, 0.5); !walk.isDone(); walk.next()) {
            walk.currentSegment(at);
            if (before != null) {
                nearest = Math.min(
                        nearest, Line2D.ptSegDist(before[0], before[1], at[0], at[1], point.getX(), point.getY()));
            }
            before = at.clone();
        }
        return nearest;
    }

    private String describe(ActionGraph.Arrow arrow) {
        Law law = arrow.outcome().law();
        if (arrow.move().kind() != PossibleMoves.Kind.TRANSITION) {
            return graph.name(arrow.move().link()) + "\n"
                    + (arrow.move().kind() == PossibleMoves.Kind.JUMP ? "Rate " : "Given up after ")
                    + arrow.move().typed().text();
        }
        return graph.name(arrow.move().link()) + "\nProbability "
                + arrow.move().typed().text() + "\n"
                + (law == null
                                ? StringUtils.capitalize(arrow.outcome().fault())
                                : "Takes " + LawWords.moments(law) + " "
                                        + graph.model().timeUnit())
                        .strip();
    }
}
