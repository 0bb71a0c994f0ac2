package sojourn.figure.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.figure.ChartFigure;
import sojourn.figure.Figure;
import sojourn.figure.Raster;
import sojourn.figure.Style;

class ConvergenceTest {
    private static final Trace COSTS = new Trace(
            "costs",
            List.of(
                    new Trace.Point(1, 0.5, 30, null, 4, 2),
                    new Trace.Point(2, 0.75, 20, 12.0, 0.003, 3),
                    new Trace.Point(3, 1, 20, 19.0, 0, 3)));

    @Test
    void onlyTheChosenRunHasABandAndItReachesTheBound() {
        XYPlot plot = plot(new Convergence(List.of(COSTS, COSTS), 1, Convergence.Against.TIME, "Cost").value());
        IntervalXYDataset lines = (IntervalXYDataset) plot.getDataset();
        assertThat(List.of(lines.getXValue(1, 1), lines.getStartYValue(1, 1), lines.getEndYValue(1, 1)))
                .containsExactly(0.75, 12.0, 20.0);
        assertThat(lines.getStartYValue(0, 1)).isEqualTo(20);
        assertThat(plot.getRangeAxis().getLowerBound()).isLessThanOrEqualTo(12);
    }

    @Test
    void theResidualsAxisSpansWholePowersOfTenAndLeavesOutZero() {
        XYPlot plot = plot(new Convergence(List.of(COSTS), 0, Convergence.Against.ITERATIONS, "Cost").residual());
        assertThat(plot.getRangeAxis().getLowerBound()).isCloseTo(0.001, within(1e-12));
        assertThat(plot.getRangeAxis().getUpperBound()).isCloseTo(10, within(1e-9));
    }

    @Test
    void onlyTheChosenRunsGapIsBesideTheResiduals() {
        XYPlot plot =
                plot(new Convergence(List.of(COSTS, COSTS), 1, Convergence.Against.ITERATIONS, "Cost").residual());
        XYDataset gaps = plot.getDataset(1);
        assertThat(List.of(gaps.getItemCount(0), gaps.getItemCount(1))).containsExactly(0, 2);
        assertThat(List.of(gaps.getYValue(1, 0), gaps.getYValue(1, 1))).containsExactly(8.0, 1.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aRunThatHasHardlyBegunIsDrawn(int points) {
        Trace start = new Trace("start", COSTS.points().subList(3 - points, 3));
        Convergence plots = new Convergence(List.of(start), 0, Convergence.Against.ITERATIONS, "Cost");
        for (Figure figure : List.of(plots.value(), plots.residual(), plots.vectors())) {
            assertThat(Raster.of(figure, Style.DARK, 300, 200, 1).image().getWidth())
                    .isEqualTo(300);
            assertThat(figure.data().rows()).hasSize(points);
        }
    }

    private static XYPlot plot(Figure figure) {
        return ((ChartFigure) figure).chart().apply(Style.LIGHT).getXYPlot();
    }
}
