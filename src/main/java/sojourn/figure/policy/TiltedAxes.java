package sojourn.figure.policy;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.IntFunction;
import sojourn.figure.Pen;
import sojourn.figure.Style;

/** An axis for each of three probabilities, seen from 30 degrees above, with the triangle leaning on them. */
final class TiltedAxes {
    private static final double ACROSS = Math.sqrt(0.5);
    private static final double DOWN = ACROSS * Math.sin(Math.toRadians(30));
    private static final double UP = Math.cos(Math.toRadians(30));
    private static final double REACH = 1.28;

    private TiltedAxes() {}

    static Frame frameIn(Rectangle2D area) {
        Rectangle2D room = Pen.inset(area, 20, 12, 24, 12);
        double unit = Math.min(room.getWidth() / (2 * ACROSS), room.getHeight() / (UP + DOWN)) / REACH;
        double x = room.getCenterX();
        double y = room.getY() + REACH * UP * unit;
        return new Frame(List.of(
                new Point2D.Double(x - ACROSS * unit, y + DOWN * unit),
                new Point2D.Double(x + ACROSS * unit, y + DOWN * unit),
                new Point2D.Double(x, y - UP * unit)));
    }

    static void draw(Pen pen, Frame frame, Rectangle2D area, IntFunction<String> names) {
        double behind = DOWN / (UP + DOWN);
        Point2D origin = frame.at(new double[] {(1 - behind) / 2, (1 - behind) / 2, behind});
        for (int axis = 0; axis < 3; axis++) {
            Point2D corner = frame.corners().get(axis);
            Point2D tip = new Point2D.Double(
                    origin.getX() + REACH * (corner.getX() - origin.getX()),
                    origin.getY() + REACH * (corner.getY() - origin.getY()));
            pen.stroke(new Line2D.Double(origin, corner), pen.style().muted(), Style.dashed(0.7));
            pen.stroke(new Line2D.Double(corner, tip), pen.style().ink(), Style.line(1));
            pen.arrowhead(
                    new Path2D.Double(new Line2D.Double(corner, tip)),
                    pen.style().ink());
            String name = pen.fit(names.apply(axis), area.getWidth() / 2 - 12);
            if (axis == 2) {
                pen.text(name, tip.getX(), tip.getY() - 11, Pen.CENTRE);
                pen.small().text("1", corner.getX() + 9, corner.getY() - 5, Pen.LEFT);
            } else {
                pen.text(name, tip.getX(), tip.getY() + 12, axis == 0 ? Pen.LEFT : Pen.RIGHT);
                pen.small().text("1", corner.getX() + (axis == 0 ? -10 : 10), corner.getY() - 8, Pen.CENTRE);
            }
        }
    }
}
