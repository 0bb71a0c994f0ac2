package sojourn.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sojourn.law.Family.BETA;
import static sojourn.law.Family.EXPONENTIAL;
import static sojourn.law.Family.FIXED;
import static sojourn.law.Family.GAMMA;
import static sojourn.law.Family.INVERSE_GAUSSIAN;
import static sojourn.law.Family.LOGNORMAL;
import static sojourn.law.Family.NORMAL;
import static sojourn.law.Family.TRIANGULAR;
import static sojourn.law.Family.TRUNCATED_NORMAL;
import static sojourn.law.Family.UNIFORM;
import static sojourn.law.Family.WEIBULL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every law promises, held against integration of its density, closed forms and its own samples. */
class LawContractTest {
    private static final double NO_END = Double.POSITIVE_INFINITY;
    private static final int DRAWS = 10_000;

    /** Discount rates, as multiples of one over the median time. */
    private static final double[] RATES = {1e-12, 1e-6, 0.02, 1, 12};

    private static final Map<Family, List<double[]>> PARAMETERS = new EnumMap<>(Family.class);

    static {
        add(FIXED, 0, 78.7433);
        add(EXPONENTIAL, 1e-6, 3, 1e9);
        add(UNIFORM, 0, 1, 1000, 1000.001);
        add(TRIANGULAR, 1, 2, 7, 0, 0, 5, 2, 9, 9, 1e4, 1e4 + 0.01, 1e4 + 1);
        add(GAMMA, 0.05, 2, 0.5, 1e-4, 3, 2, 400, 0.1, 1e4, 1, 1e6, 1e-3, 1e10, 1e-9);
        add(WEIBULL, 0.15, 1, 0.7, 500, 2, 10, 60, 3, 1e5, 20);
        add(LOGNORMAL, 0, 1, 3, 1e-5, -8, 0.5, 1, 3.5);
        add(INVERSE_GAUSSIAN, 5, 250, 45, 20250, 1, 1e-4, 10, 1e11, 1e6, 1);
        add(
                TRUNCATED_NORMAL,
                10,
                1.5,
                0,
                NO_END,
                0,
                1,
                0,
                NO_END,
                5,
                2,
                4,
                5.5,
                -40,
                1,
                0,
                NO_END,
                -3000,
                1,
                0,
                NO_END);
        add(TRUNCATED_NORMAL, 100, 1, 0, 50, 1000, 1e-3, 0, NO_END, 0, 1e7, 1, 2, 0, 1, 8, 8.0001, -1e6, 1, 0, NO_END);
        add(NORMAL, -3, 2, 1e4, 1e-2);
        add(BETA, 2, 18, 1, 1, 0.2, 3, 0.7, 0.7, 4000, 9000);
    }

    private static void add(Family family, double... values) {
        int size = family.parameters().size();
        for (int i = 0; i < values.length; i += size) {
            PARAMETERS
                    .computeIfAbsent(family, unused -> new ArrayList<>())
                    .add(Arrays.copyOfRange(values, i, i + size));
        }
    }

    static Stream<Law> laws() {
        Law discrete = Law.discrete(new double[] {4, 0, 9.5}, new double[] {0.5, 0.2, 0.3});
        Law farApart =
                Law.mixture(new double[] {0.999, 0.001}, List.of(GAMMA.create(50, 1e-4), LOGNORMAL.create(9, 0.01)));
        Law nested = Law.mixture(new double[] {0.3, 0.3, 0.4}, List.of(discrete, farApart, WEIBULL.create(0.6, 5)));
        return Stream.concat(
                Arrays.stream(Family.values())
                        .flatMap(family -> PARAMETERS.get(family).stream().map(family::create)),
                Stream.of(discrete, farApart, nested));
    }

    static Stream<Law> times() {
        return laws().filter(law -> law.min() >= 0);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void massMeanAndVarianceAreThoseOfTheDensity(Law law) {
        Quadrature exact = new Quadrature(law);
        assertThat(exact.expect(x -> 1)).isCloseTo(1, within(1e-8));
        double mean = exact.expect(x -> x) / exact.expect(x -> 1);
        assertClose(law.mean(), mean, 1e-8);
        assertClose(law.variance(), exact.expect(x -> (x - mean) * (x - mean)), 1e-6);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void quantilesAndBothTailsAreThoseOfTheDensity(Law law) {
        Quadrature exact = new Quadrature(law);
        for (double p : new double[] {1e-5, 0.01, 0.3, 0.5, 0.9, 0.99999}) {
            double x = law.quantile(p);
            double below = exact.expectUpTo(x, t -> 1);
            assertThat(law.cumulative(x)).isCloseTo(below, within(1e-8));
            assertThat(p).isBetween(below - law.massAt(x) - 1e-8, below + 1e-8);
            assertThat(law.mass(x, NO_END)).isCloseTo(1 - below + law.massAt(x), within(1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void staysSoundAtTheEndsOfTheNumberLine(Law law) {
        double before = 0;
        for (double x : new double[] {-NO_END, -1e308, -1, 0, Double.MIN_VALUE, 1e-300, 1, 1e30, 1e308, NO_END}) {
            assertThat(law.logDensity(x)).as("log-density at %s", x).isNotNaN();
            assertThat(law.cumulative(x)).as("cumulative at %s", x).isBetween(before, 1 + 1e-15);
            before = law.cumulative(x);
        }
        assertThat(before).isCloseTo(1, within(1e-15));
        assertThat(law.density(NO_END)).isZero();
    }

    @ParameterizedTest
    @MethodSource("laws")
    void samplesFollowTheLaw(Law law) {
        double[] draws = draw(law);
        assertThat(Arrays.stream(draws).min().orElseThrow()).isGreaterThanOrEqualTo(law.min());
        for (double p : new double[] {0.02, 0.25, 0.5, 0.75, 0.98}) {
            double x = law.quantile(p);
            double expected = law.cumulative(x);
            double share = Arrays.stream(draws).filter(draw -> draw <= x).count() / (double) DRAWS;
            assertThat(share).isCloseTo(expected, within(4.5 * Math.sqrt(expected * (1 - expected) / DRAWS)));
        }
        // Chebyshev's bound holds for the heavy tails too.
        assertThat(Arrays.stream(draws).average().orElseThrow())
                .isCloseTo(law.mean(), within(5 * Math.sqrt(law.variance() / DRAWS) + 1e-12));
    }

    @ParameterizedTest
    @MethodSource("times")
    void discountingAgreesWithIntegration(Law law) {
        Quadrature exact = new Quadrature(law);
        for (double multiple : RATES) {
            double rate = multiple / scaleOf(law);
            DiscountedLaw discounted = new DiscountedLaw(law, rate);
            assertClose(discounted.laplace(), exact.expect(t -> Math.exp(-rate * t)), 1e-7);
            assertClose(discounted.duration(), exact.expect(t -> -Math.expm1(-rate * t) / rate), 1e-7);
            double time = law.quantile(0.4);
            double atoms = law.atoms().stream()
                    .filter(atom -> atom.value() <= time)
                    .mapToDouble(atom -> discounted.discountedMassAt(atom.value()))
                    .sum();
            assertClose(
                    discounted.continuousUpTo(time) + atoms, exact.expectUpTo(time, t -> Math.exp(-rate * t)), 1e-7);
        }
        assertThat(new DiscountedLaw(law, 0).laplace()).isEqualTo(1);
        assertClose(new DiscountedLaw(law, 0).duration(), law.mean(), 1e-14);
    }

    @ParameterizedTest
    @MethodSource("times")
    void discountingAgreesWithSampling(Law law) {
        double rate = 1 / scaleOf(law);
        SummaryStatistics discounts = new SummaryStatistics();
        Arrays.stream(draw(law)).forEach(time -> discounts.addValue(Math.exp(-rate * time)));
        assertThat(new DiscountedLaw(law, rate).laplace())
                .isCloseTo(
                        discounts.getMean(), within(4.5 * discounts.getStandardDeviation() / Math.sqrt(DRAWS) + 1e-12));
    }

    @Test
    void discountingAgreesWithClosedForms() {
        assertLogLaplace(FIXED, (p, rate) -> -rate * p[0]);
        assertLogLaplace(EXPONENTIAL, (p, rate) -> -Math.log1p(rate * p[0]));
        assertLogLaplace(GAMMA, (p, rate) -> -p[0] * Math.log1p(rate * p[1]));
        assertLogLaplace(
                INVERSE_GAUSSIAN, (p, rate) -> -2 * p[0] * rate / (1 + Math.sqrt(1 + 2 * p[0] * p[0] * rate / p[1])));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void namesAParameterThatIsNotANumber(Family family) {
        for (int i = 0; i < family.parameters().size(); i++) {
            double[] spoilt = PARAMETERS.get(family).get(0).clone();
            spoilt[i] = Double.NaN;
            assertThatThrownBy(() -> family.create(spoilt))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(family.parameters().get(i));
        }
    }

    private static void assertLogLaplace(Family family, BiFunction<double[], Double, Double> closedForm) {
        for (double[] parameters : PARAMETERS.get(family)) {
            Law law = family.create(parameters);
            for (double multiple : RATES) {
                double rate = multiple / scaleOf(law);
                double log = closedForm.apply(parameters, rate);
                DiscountedLaw discounted = new DiscountedLaw(law, rate);
                assertClose(discounted.laplace(), Math.exp(log), 1e-8);
                assertClose(discounted.duration(), -Math.expm1(log) / rate, 1e-8);
            }
        }
    }

    private static double scaleOf(Law law) {
        return law.mean() == 0 ? 1 : law.quantile(0.5);
    }

    private static double[] draw(Law law) {
        RandomGenerator random = new Well19937c(7);
        return DoubleStream.generate(() -> law.sample(random)).limit(DRAWS).toArray();
    }

    private static void assertClose(double actual, double expected, double relative) {
        assertThat(actual).isCloseTo(expected, within(relative * Math.abs(expected)));
    }
}
