package sojourn.model.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.law.Family;
import sojourn.law.Law;
import sojourn.law.fit.Moments;
import sojourn.model.Evaluator;
import sojourn.model.LawSpec;
import sojourn.model.Parameter;
import sojourn.model.Quantity;

class LawTextTest {
    private static final Evaluator EVALUATOR = new Evaluator(List.of(new Parameter("k", Quantity.of(2), null)));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma(2, 3.5)",
                "Gamma (k; 3,5)",
                "gamma(k,7/2)",
                "gamma(scale=sqrt(12.25), shape=k)",
                " gamma(2,3.5) "
            })
    void readsALawHoweverItIsSpelt(String text) {
        assertThat(LawText.parse(text).build(EVALUATOR)).isEqualTo(Family.GAMMA.create(2, 3.5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fixed(k*5^2)",
                "truncated-normal(10, 1.5)",
                "truncated-normal(mu=10, sigma=1.5, max=12)",
                "discrete(1: 1/3, 2*k: 2/3)",
                "mixture(25%: mixture(1: weibull(k, ln(9))), 75%: discrete(4: 1))"
            })
    void writesBackWhatWasTyped(String text) {
        assertThat(LawText.of(LawText.parse(text))).isEqualTo(text);
    }

    @Test
    void aQuantityAloneIsAFixedValue() {
        assertThat(LawText.parse("2,5").build(EVALUATOR)).isEqualTo(Law.fixed(2.5));
        assertThat(LawText.parse("sqrt(k+7)").build(EVALUATOR)).isEqualTo(Law.fixed(3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wiebull(1, 2) | weibull",
                "gamma(1, 2, 3) | takes only shape, scale",
                "gamma(shap=1) | shape",
                "gamma(1, shape=2) | given twice",
                "discrete(1, 2) | value: probability"
            })
    void saysWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> LawText.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesEndlessNesting() {
        assertThatThrownBy(() -> LawText.parse("mixture(1: ".repeat(5000) + "1" + ")".repeat(5000)))
                .hasMessageContaining("nested");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uniform",
                "triangular",
                "gamma",
                "weibull",
                "lognormal",
                "inverse-gaussian",
                "normal",
                "beta",
                "discrete"
            })
    void anotherTypeKeepsTheMeanAndTheSpread(String type) {
        for (Moments wanted : List.of(new Moments(0.4, 0.1), new Moments(0.7, 1e-5))) {
            Moments got = Moments.of(LawShapes.ofType(type, null, wanted).build(EVALUATOR));
            assertThat(got.mean()).isCloseTo(wanted.mean(), within(1e-3 * wanted.deviation()));
            assertThat(got.deviation()).isCloseTo(wanted.deviation(), withinPercentage(0.01));
        }
    }

    @Test
    void everyTypeCanFollowEveryLaw() {
        for (Moments moments : List.of(
                new Moments(0, 0),
                new Moments(455, 0),
                new Moments(2, 50),
                new Moments(-3, 1),
                new Moments(1e200, Double.POSITIVE_INFINITY))) {
            for (String type : LawText.types()) {
                LawSpec spec = LawShapes.ofType(type, null, moments);
                assertThat(spec.type()).isEqualTo(type);
                Law law = spec.build(EVALUATOR);
                assertThat(law.min() >= 0 || moments.mean() < 0 || spec.isForReadingsOnly())
                        .as("%s after %s", type, moments)
                        .isTrue();
            }
        }
    }
}
