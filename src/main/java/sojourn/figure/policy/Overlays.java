package sojourn.figure.policy;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.figure.Marker;
import sojourn.figure.Style;

/** The usual ways of marking beliefs. */
final class Overlays {
    private static final Color GLOW = new Color(0xffc61a);
    private static final int TRAIL = 12;

    private Overlays() {}

    static Overlay specks(List<Belief> beliefs) {
        return (pen, place) -> {
            Color ink = Style.translucent(pen.style().ink(), 0.6);
            distinctPoints(beliefs, place).forEach(point -> pen.fill(disc(point, 1.3), ink));
        };
    }

    static Overlay lit(List<Belief> beliefs) {
        return (pen, place) -> distinctPoints(beliefs, place).forEach(point -> {
            pen.fill(disc(point, 3.2), GLOW);
            pen.stroke(disc(point, 3.2), Color.BLACK, Style.line(0.6));
        });
    }

    static Overlay probe(Belief belief) {
        return (pen, place) -> place.apply(belief).ifPresent(point -> {
            pen.stroke(disc(point, 7), pen.style().background(), Style.line(4.5));
            pen.stroke(disc(point, 7), pen.style().ink(), Style.line(2));
            pen.fill(disc(point, 1.8), pen.style().ink());
        });
    }

    /** The few beliefs before the last, joined where they lie on one panel, the older ones fainter. */
    static Overlay path(List<Belief> beliefs) {
        return (pen, place) -> {
            for (int i = Math.max(0, beliefs.size() - TRAIL); i < beliefs.size() - 1; i++) {
                Color ink = Style.translucent(pen.style().ink(), 1 - 0.8 * (beliefs.size() - 1 - i) / TRAIL);
                Optional<Point2D> next = place.apply(beliefs.get(i + 1));
                place.apply(beliefs.get(i)).ifPresent(point -> {
                    next.ifPresent(to -> pen.stroke(new Line2D.Double(point, to), ink, Style.line(1.5)));
                    pen.fill(disc(point, 4), ink);
                });
            }
        };
    }

    /** One point for each spot of the page, however many beliefs fall on it. */
    private static Stream<Point2D> distinctPoints(List<Belief> beliefs, Function<Belief, Optional<Point2D>> place) {
        Set<List<Long>> taken = new HashSet<>();
        return beliefs.stream()
                .flatMap(belief -> place.apply(belief).stream())
                .filter(point -> taken.add(List.of(Math.round(point.getX()), Math.round(point.getY()))));
    }

    private static Shape disc(Point2D centre, double radius) {
        return Marker.CIRCLE.at(centre.getX(), centre.getY(), radius);
    }
}
