package sojourn.figure.policy;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.figure.Pen;

/** Where the corners of a section are drawn. */
record Frame(List<Point2D> corners) {
    Point2D at(double[] weights) {
        double x = 0;
        double y = 0;
        for (int i = 0; i < corners.size(); i++) {
            x += weights[i] * corners.get(i).getX();
            y += weights[i] * corners.get(i).getY();
        }
        return new Point2D.Double(x, y);
    }

    /** The weights of a point in the plane of a triangle; some are negative outside it. */
    double[] weightsAt(Point2D point) {
        double whole = turn(corners.get(0), corners.get(1), corners.get(2));
        return IntStream.range(0, 3)
                .mapToDouble(i -> turn(point, corners.get((i + 1) % 3), corners.get((i + 2) % 3)) / whole)
                .toArray();
    }

    private static double turn(Point2D a, Point2D b, Point2D c) {
        return (b.getX() - a.getX()) * (c.getY() - a.getY()) - (b.getY() - a.getY()) * (c.getX() - a.getX());
    }

    /** The frame of some of the corners. */
    Frame part(List<Integer> indices) {
        return new Frame(indices.stream().map(corners::get).toList());
    }

    Path2D outline() {
        return Pen.polygon(corners);
    }

    /** Polygons as one shape, so that no seam shows between neighbours. */
    Path2D area(List<Polygon> polygons) {
        Path2D path = new Path2D.Double();
        polygons.forEach(polygon ->
                path.append(Pen.polygon(polygon.corners().stream().map(this::at).toList()), false));
        return path;
    }

    Path2D lines(List<Polygon> segments) {
        Path2D path = new Path2D.Double();
        for (Polygon segment : segments) {
            Point2D from = at(segment.corners().get(0));
            Point2D to = at(segment.next(0));
            path.moveTo(from.getX(), from.getY());
            path.lineTo(to.getX(), to.getY());
        }
        return path;
    }
}
