package sojourn.figure.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.figure.Figure;
import sojourn.figure.Raster;
import sojourn.figure.Style;
import sojourn.law.Family;
import sojourn.law.Law;
import sojourn.law.fit.Sample;
import sojourn.model.BadInputException;
import sojourn.model.Evaluator;
import sojourn.model.Model;
import sojourn.model.Table;
import sojourn.model.edit.LawText;

class LawFiguresTest {
    private static final Model BUS = Models.reference("bus");

    @Test
    void theBusHasAPanelForEachDistinctLeg() {
        Figure figure = LawFigure.times(BUS, List.of(0, 1));
        assertThat(figure.data().rows().stream()
                        .map(row -> row.get(0) + ": " + row.get(1))
                        .distinct())
                .startsWith("bus from stop 0: low, medium", "bus from stop 0: high", "bus from stop 1, stop 2: low")
                .contains("bus from stop 3: high", "bike: stop 3");
        assertThat(figure.data().rows()).anyMatch(row -> row.equals(List.of("bike", "stop 0", 30.0, "", 1.0)));
    }

    @Test
    void theFiltersReadingsAreItsBetaDensities() {
        List<? extends List<?>> good =
                LawFigure.readings(Models.reference("water-filter"), List.of(0, 1, 2, 3)).data().rows().stream()
                        .filter(row -> row.get(1).equals("good"))
                        .toList();
        assertThat(good).hasSizeGreaterThan(100).allSatisfy(row -> {
            double x = (double) row.get(2);
            assertThat((double) row.get(3)).isCloseTo(342 * x * Math.pow(1 - x, 17), within(1e-9));
        });
        assertThatThrownBy(() -> LawFigure.readings(BUS, List.of(0))).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "gamma(0.3, 2)",
                "lognormal(0, 4)",
                "inverse-gaussian(10, 1e9)",
                "beta(0.5, 0.5)",
                "normal(-5, 1)",
                "uniform(0, 1e-9)",
                "mixture(0.5: 0, 0.499: weibull(2, 1), 0.001: gamma(900, 100))",
                "discrete(0.001: 0.5, 5000: 0.5)"
            })
    void hardLawsLeaveAMark(String text) {
        Law law = LawText.parse(text).build(new Evaluator(List.of()));
        BufferedImage image = Raster.of(
                        LawPlot.of("", BUS, Table.SOJOURN_TIMES, List.of(new Curve("", law, 2, false))),
                        Style.LIGHT,
                        400,
                        260,
                        1)
                .image();
        int aboveTheAxis = 150;
        assertThat(Arrays.stream(image.getRGB(0, 0, 400, aboveTheAxis, null, 0, 400))
                        .mapToObj(Color::new)
                        .filter(colour -> colour.getRed() > colour.getGreen() + 40)
                        .count())
                .isGreaterThan(40);
    }

    @Test
    void separationAgreesWithClosedForms() {
        // Two normal laws two deviations apart are told apart with probability Φ(1).
        assertThat(Separation.accuracy(List.of(Family.NORMAL.create(0, 1), Family.NORMAL.create(2, 1))))
                .isCloseTo(0.841345, within(2e-4));
        assertThat(Separation.accuracy(List.of(Family.UNIFORM.create(0, 2), Family.UNIFORM.create(1, 3))))
                .isCloseTo(0.75, within(1e-3));
        assertThat(Separation.accuracy(List.of(Law.fixed(1), Family.UNIFORM.create(0, 2))))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void censoringDoesNotSkewTheHistogramOrTheQuantiles() {
        Law law = Family.UNIFORM.create(0, 10);
        double[] all =
                IntStream.range(0, 2000).mapToDouble(i -> (i + 0.5) / 200).toArray();
        IntPredicate cut = i -> i % 2 == 0 && all[i] > 4;
        Sample sample = new Sample(
                IntStream.range(0, 2000)
                        .filter(cut.negate())
                        .mapToDouble(i -> all[i])
                        .toArray(),
                IntStream.range(0, 2000).filter(cut).mapToDouble(i -> 4).toArray());

        Figure histogram = FitFigures.histogram(sample, law, "Time");
        assertThat(histogram.data().rows())
                .hasSize(50)
                .allSatisfy(row -> assertThat((double) row.get(2)).isCloseTo(0.1, within(1e-9)));
        assertThat(FitFigures.quantiles(sample, law).data().rows())
                .hasSize(300)
                .allSatisfy(row -> assertThat((double) row.get(0)).isCloseTo((double) row.get(1), within(0.01)));
    }
}
