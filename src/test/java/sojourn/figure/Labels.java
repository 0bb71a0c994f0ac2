package sojourn.figure;

import java.awt.Graphics;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/** Finds where the ink of a figure's text lands, to tell labels that are clipped or that overlap. */
public final class Labels extends DefaultGraphics2D {
    private static final FontRenderContext OUTLINES = new FontRenderContext(null, true, true);

    private record Label(String text, Rectangle2D ink) {}

    private final List<Label> written;

    private Labels() {
        super(false);
        gc = new GraphicContext();
        written = new ArrayList<>();
    }

    private Labels(Labels parent) {
        super(parent);
        written = parent.written;
    }

    /** What is wrong with the labels at a size, in words. The corner of the window's export button counts as taken. */
    public static List<String> faults(Figure figure, double width, double height) {
        Rectangle2D area = new Rectangle2D.Double(0, 0, width, height);
        Labels labels = drawn(figure, area);
        List<Label> seen = new ArrayList<>();
        seen.add(new Label("the export button", new Rectangle2D.Double(width - 24, 0, 24, 24)));
        List<String> faults = new ArrayList<>();
        for (Label label : labels.written) {
            if (!area.contains(label.ink)) {
                faults.add("\"" + label.text + "\" is clipped");
            }
            seen.stream()
                    .filter(other -> other.ink.intersects(label.ink))
                    .forEach(other -> faults.add("\"" + label.text + "\" overlaps \"" + other.text + "\""));
            seen.add(label);
        }
        return faults;
    }

    /** All that is written at a size. */
    public static List<String> texts(Figure figure, double width, double height) {
        return drawn(figure, new Rectangle2D.Double(0, 0, width, height)).written.stream()
                .map(Label::text)
                .toList();
    }

    private static Labels drawn(Figure figure, Rectangle2D area) {
        Labels labels = new Labels();
        Raster.smooth(labels);
        figure.draw(labels, area, Style.LIGHT);
        return labels;
    }

    @Override
    public void drawString(String text, float x, float y) {
        if (!text.isBlank()) {
            Shape outline = getFont().createGlyphVector(OUTLINES, text).getOutline(x, y);
            written.add(new Label(
                    text, getTransform().createTransformedShape(outline).getBounds2D()));
        }
    }

    @Override
    public void draw(Shape shape) {}

    @Override
    public void fill(Shape shape) {}

    @Override
    public Graphics create() {
        return new Labels(this);
    }

    @Override
    public void dispose() {}
}
