package sojourn.figure.policy;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sojourn.figure.Hits;
import sojourn.figure.Pen;

/** Lays out panels in the rows and columns that make them largest. */
record PanelGrid(List<Panel> panels) {
    Hits draw(Pen pen, Rectangle2D area) {
        int columns = IntStream.rangeClosed(1, panels.size())
                .boxed()
                .max(Comparator.comparingDouble(count -> merit(count, area)))
                .orElseThrow();
        int rows = rows(columns);
        double width = area.getWidth() / columns;
        double height = Math.min(area.getHeight() / rows, width / panels.get(0).aspect() + 50);
        double top = area.getCenterY() - rows * height / 2;
        List<Hits> hits = new ArrayList<>();
        for (int i = 0; i < panels.size(); i++) {
            int row = i / columns;
            hits.add(panels.get(i)
                    .draw(
                            pen,
                            new Rectangle2D.Double(
                                    area.getX() + i % columns * width, top + row * height, width, height)));
        }
        return Hits.firstOf(hits);
    }

    private int rows(int columns) {
        return (panels.size() + columns - 1) / columns;
    }

    /** The height that a panel could have, less something for holes in the grid. */
    private double merit(int columns, Rectangle2D area) {
        double height = Math.min(area.getWidth() / columns / panels.get(0).aspect(), area.getHeight() / rows(columns));
        return height * Math.sqrt((double) panels.size() / (columns * rows(columns)));
    }
}
