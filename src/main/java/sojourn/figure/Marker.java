package sojourn.figure;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** The shapes that tell actions apart without colour. */
public enum Marker {
    CIRCLE(0, 0, 1, 1),
    SQUARE(4, 45, 1.22, 1),
    TRIANGLE(3, 0, 1.35, 1),
    DIAMOND(4, 0, 1.25, 1),
    STAR(10, 0, 1.45, 0.48),
    WEDGE(3, 180, 1.35, 1),
    CROSS(8, 45, 1.5, 0.42),
    /** For the legend of a curve; no action has it. */
    DASH(4, 90, 1.6, 0.35);

    private final int corners;
    private final double turn;
    private final double reach;
    private final double waist;

    Marker(int corners, double turn, double reach, double waist) {
        this.corners = corners;
        this.turn = turn;
        this.reach = reach;
        this.waist = waist;
    }

    /** The outline around a point, about as heavy as a circle of the radius. */
    public Shape at(double x, double y, double radius) {
        if (corners == 0) {
            return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
        }
        Path2D path = new Path2D.Double();
        for (int i = 0; i < corners; i++) {
            double angle = Math.toRadians(turn + 360.0 * i / corners);
            double distance = radius * reach * (i % 2 == 1 ? waist : 1);
            Pen.extend(path, x + distance * Math.sin(angle), y - distance * Math.cos(angle));
        }
        path.closePath();
        return path;
    }
}
