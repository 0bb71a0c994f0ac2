package sojourn.figure;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/**
 * A JFreeChart as a figure. Its background, axes, grid, title and legend are given the style; its series are left as
 * they are. Hovering shows the renderer's tool tips.
 *
 * @param chart makes a new chart for each drawing, since a chart cannot be shared between threads
 */
public record ChartFigure(String title, Function<Style, JFreeChart> chart, Supplier<Data> table) implements Figure {
    @Override
    public Hits draw(Graphics2D g, Rectangle2D area, Style style) {
        ChartRenderingInfo info = new ChartRenderingInfo();
        JFreeChart styled = styled(chart.apply(style), style);
        styled.setRenderingHints(g.getRenderingHints());
        styled.draw(g, area, info);
        return point -> Optional.ofNullable(info.getEntityCollection().getEntity(point.getX(), point.getY()))
                .filter(entity -> entity.getToolTipText() != null)
                .map(entity -> Hits.Hit.of(entity, entity.getToolTipText()));
    }

    @Override
    public Data data() {
        return table.get();
    }

    /** Restyles a chart in place, for a figure that draws one as a part of itself. */
    public static JFreeChart styled(JFreeChart chart, Style style) {
        chart.setBackgroundPaint(null);
        if (chart.getTitle() != null) {
            chart.getTitle().setFont(Style.TITLE);
            chart.getTitle().setPaint(style.ink());
            chart.getTitle().setPadding(4, Pen.CORNER, 3, Pen.CORNER);
        }
        if (chart.getLegend() != null) {
            chart.getLegend().setItemFont(Style.LABEL);
            chart.getLegend().setItemPaint(style.ink());
            chart.getLegend().setBackgroundPaint(null);
            chart.getLegend().setFrame(BlockBorder.NONE);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 10));
        }
        style(chart.getPlot(), style);
        return chart;
    }

    private static void style(Plot plot, Style style) {
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setNoDataMessageFont(Style.LABEL);
        plot.setNoDataMessagePaint(style.muted());
        if (plot instanceof CombinedDomainXYPlot combined) {
            combined.getSubplots().forEach(part -> style(part, style));
        }
        if (plot instanceof XYPlot xy) {
            xy.setAxisOffset(RectangleInsets.ZERO_INSETS);
            xy.setDomainGridlinePaint(style.grid());
            xy.setRangeGridlinePaint(style.grid());
            xy.setDomainGridlineStroke(Style.line(0.6));
            xy.setRangeGridlineStroke(Style.line(0.6));
            xy.getDomainAxes().values().forEach(axis -> style(axis, style));
            xy.getRangeAxes().values().forEach(axis -> style(axis, style));
            space(xy.getDomainAxis(), new RectangleInsets(2, 5, 2, 5));
            space(xy.getRangeAxis(), new RectangleInsets(5, 4, 5, 4));
        } else if (plot instanceof CategoryPlot categories) {
            categories.setRangeGridlinePaint(style.grid());
            categories.setRangeGridlineStroke(Style.line(0.6));
            style(categories.getDomainAxis(), style);
            style(categories.getRangeAxis(), style);
        }
    }

    private static void style(@Nullable Axis axis, Style style) {
        if (axis != null) {
            axis.setLabelFont(Style.LABEL);
            axis.setLabelPaint(style.ink());
            axis.setTickLabelFont(Style.SMALL);
            axis.setTickLabelPaint(style.muted());
            axis.setAxisLinePaint(style.muted());
            axis.setTickMarkPaint(style.muted());
        }
    }

    /** JFreeChart packs as many numbers along an axis as their margins allow. */
    private static void space(@Nullable Axis axis, RectangleInsets margins) {
        if (axis != null) {
            axis.setTickLabelInsets(margins);
        }
    }
}
