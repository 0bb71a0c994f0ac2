package sojourn.figure;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** One drawing for the screen, PNG, SVG and PDF, with the numbers behind it. Any thread may draw it. */
public interface Figure {
    /** What it shows, in a few words: its accessible name, and the name offered for its file. */
    String title();

    /** The size at which it looks best, in points. It must cope with any other. */
    default Dimension size() {
        return new Dimension(640, 400);
    }

    /** The size below which its labels are crowded. The window enlarges a figure's type only as far as this allows. */
    default Dimension leastSize() {
        return new Dimension(1, 1);
    }

    /** Draws on a background that is already there, and says what can be pointed at. */
    Hits draw(Graphics2D g, Rectangle2D area, Style style);

    Data data();

    /** The figure as the window saves it, without what only helps to work with it. */
    default Figure forPrint() {
        return this;
    }

    /** The table that is exported as CSV. Cells that are a {@link Number} are numbers, and all others text. */
    record Data(List<String> header, List<? extends List<?>> rows) {}
}
