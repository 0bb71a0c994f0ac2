package sojourn.figure.convergence;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import sojourn.law.Numbers;

/** An upright log axis that is labelled at whole powers of ten only, where JFreeChart's own would show 10^0.35. */
final class PowersOfTen extends LogAxis {
    private static final double ROOM_FOR_A_LABEL = 20;

    PowersOfTen() {
        setLowerMargin(0);
        setUpperMargin(0);
    }

    @Override
    protected void autoAdjustRange() {
        super.autoAdjustRange();
        double low = Math.floor(Math.log10(getLowerBound()));
        double high = Math.max(low + 1, Math.ceil(Math.log10(getUpperBound())));
        if (Double.isFinite(low) && Double.isFinite(high)) {
            setRange(new Range(Math.pow(10, low), Math.pow(10, high)), false, false);
        }
    }

    @Override
    protected List<ValueTick> refreshTicksVertical(Graphics2D g, Rectangle2D area, RectangleEdge edge) {
        int low = (int) Math.round(Math.log10(getLowerBound()));
        int high = (int) Math.round(Math.log10(getUpperBound()));
        int step = Math.max(1, (int) Math.ceil((high - low) * ROOM_FOR_A_LABEL / Math.max(1, area.getHeight())));
        List<ValueTick> ticks = new ArrayList<>();
        for (int power = low; power <= high; power++) {
            if (power % step == 0) {
                double value = Math.pow(10, power);
                String text = Math.abs(power) <= 3 ? Numbers.rounded(value, 1) : "1e" + power;
                ticks.add(new NumberTick(value, text, TextAnchor.CENTER_RIGHT, TextAnchor.CENTER, 0));
            }
        }
        return ticks;
    }
}
