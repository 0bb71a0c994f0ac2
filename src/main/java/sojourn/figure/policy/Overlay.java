package sojourn.figure.policy;

import java.awt.geom.Point2D;
import java.util.Optional;
import java.util.function.Function;
import sojourn.dynamics.Belief;
import sojourn.figure.Pen;

/** Something drawn over each panel of a {@link PolicyPicture}. */
@FunctionalInterface
public interface Overlay {
    /**
     * Draws over one panel.
     *
     * @param place where a belief lies, or nothing if it is not on this panel
     */
    void draw(Pen pen, Function<Belief, Optional<Point2D>> place);
}
