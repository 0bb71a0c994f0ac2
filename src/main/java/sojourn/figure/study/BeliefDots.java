package sojourn.figure.study;

import java.awt.Shape;
import java.util.List;
import java.util.Set;
import sojourn.dynamics.Belief;
import sojourn.figure.Marker;
import sojourn.figure.Style;
import sojourn.figure.policy.Overlay;

/** The beliefs of an iteration, over a policy's picture: hollow while they wait, and solid once they are served. */
public final class BeliefDots {
    private BeliefDots() {}

    public static Overlay of(List<Belief> all, List<Belief> waiting) {
        Set<Belief> hollow = Set.copyOf(waiting);
        return (pen, place) -> all.forEach(belief -> place.apply(belief).ifPresent(point -> {
            Shape dot = Marker.CIRCLE.at(point.getX(), point.getY(), 3);
            pen.fill(
                    dot,
                    hollow.contains(belief)
                            ? pen.style().background()
                            : pen.style().ink());
            pen.stroke(dot, pen.style().ink(), Style.line(1));
        }));
    }
}
