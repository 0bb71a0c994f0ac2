package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.model.Model;
import sojourn.model.Objective;
import sojourn.model.Quantity;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;

/** Models in which hundreds of decisions count, so that backups alone creep, and small errors add up. */
class MildDiscountTest {
    private static final double DISCOUNT = 0.9995;

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SEARCH"})
    void theTigerIsSolvedInFewIterations(Settings.Method method) {
        Model model = Models.of("""
                'states': ['l', 'r'], 'actions': ['listen', 'l', 'r'], 'observations': ['l', 'r'], 'discountRate': '-ln(0.9995)',
                'transitions': [{'probability': 0.5}, {'action': 'listen', 'probability': 0}, {'action': 'listen', 'to': '=', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}],
                'observationProbabilities': [{'probability': 0.5}, {'action': 'listen', 'probability': 0.15},
                    {'action': 'listen', 'to': 'l', 'observation': 'l', 'probability': 0.85},
                    {'action': 'listen', 'to': 'r', 'observation': 'r', 'probability': 0.85}],
                'rewards': [{'lump': 10}, {'action': 'listen', 'lump': -1}, {'action': 'l', 'from': 'l', 'lump': -100},
                    {'action': 'r', 'from': 'r', 'lump': -100}]""");
        double exact = IntStream.range(1, 8)
                .mapToDouble(MildDiscountTest::listeningUntilALeadOf)
                .max()
                .orElseThrow();
        Policy policy = BoundsTest.assertBracketed(
                model, Settings.builder().method(method).iterations(80).build(), exact, 1e-9 * exact);
        assertThat(policy.value()).isCloseTo(exact, withinPercentage(0.002));
    }

    /** The lead is a random walk, and the discounted chance that it first reaches either end has a closed form. */
    private static double listeningUntilALeadOf(int lead) {
        double root = Math.sqrt(1 - 4 * 0.85 * 0.15 * DISCOUNT * DISCOUNT);
        double right = 1
                / (Math.pow((1 + root) / (2 * 0.85 * DISCOUNT), lead)
                        + Math.pow((1 - root) / (2 * 0.85 * DISCOUNT), lead));
        double wrong = right * Math.pow(0.15 / 0.85, lead);
        double listening = (1 - right - wrong) / (1 - DISCOUNT);
        return (10 * right - 100 * wrong - listening) / (1 - DISCOUNT * (right + wrong));
    }

    /** These models forbid some actions in some states, and the paper's method evaluates no controller. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void leapsLandWhereBackupsAloneDo(int seed) {
        Model model = RandomModels.sized(seed, 1 + seed % 2, 2 + seed % 3, 3, 2, false).toBuilder()
                .discountRate(Quantity.of(0.02))
                .build();
        Settings settings =
                ReferenceAnswersTest.PATIENT.toBuilder().beliefs(100).build();
        Policy plain = Solver.solve(
                model, settings.toBuilder().method(Settings.Method.PERSEUS).build());
        double bound = plain.summary().bound();
        double gap = Math.abs(bound - plain.value());
        Policy leaping = BoundsTest.assertBracketed(model, settings, (bound + plain.value()) / 2, gap / 2 + 1e-9);
        assertThat(leaping.value()).isCloseTo(plain.value(), within(gap + 1e-4 * Math.abs(plain.value())));
        assertThat(leaping.summary().iterations())
                .isLessThanOrEqualTo(plain.summary().iterations());
    }

    /** At one decision, 96 intervals lose less than the tolerance. Over all of them they lose 0.036%. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "PERSEUS"})
    void aCoarseCutOfTimeIsJudgedOverAllDecisions(Settings.Method method) {
        Model model = Models.of("""
                'states': ['good', 'worn'], 'actions': ['run', 'replace'], 'discountRate': 0.0005,
                'start': [{'state': 'good', 'probability': 1}],
                'transitions': [{'to': 'good', 'probability': 1}, {'action': 'run', 'probability': 0},
                    {'action': 'run', 'from': 'good', 'to': 'good', 'probability': 0.8},
                    {'action': 'run', 'from': 'good', 'to': 'worn', 'probability': 0.2},
                    {'action': 'run', 'from': 'worn', 'to': 'worn', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'gamma', 'shape': 5, 'scale': 2}},
                    {'action': 'run', 'to': 'worn', 'law': {'type': 'gamma', 'shape': 5, 'scale': 3}}],
                'rewards': [{'action': 'run', 'from': 'good', 'rate': 10}, {'action': 'run', 'from': 'worn', 'rate': -20},
                    {'action': 'replace', 'lump': -150}]""");
        Settings settings = ReferenceAnswersTest.PATIENT.toBuilder().beliefs(60).build();
        double optimum = Solver.solve(model, settings.toBuilder().gap(8e-5).build())
                .summary()
                .bound();
        Policy policy = Solver.solve(model, settings.toBuilder().method(method).build());
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.CONVERGED);
        assertThat(policy.value()).isCloseTo(optimum, withinPercentage(0.02));
    }

    /** The search alone is proven on models with known answers, and here it is the witness for the sketched one. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSketchedSearchStaysWithinThePlainSearchsBounds(int seed) {
        Model model = RandomModels.sized(seed, 1, 9, 2, 2, false).toBuilder()
                .discountRate(Quantity.of(0.015))
                .build();
        Policy plain = Solver.solve(
                model,
                Settings.builder().method(Settings.Method.SEARCH).iterations(4).build());
        double bound = plain.summary().bound();
        double gap = Math.abs(bound - plain.value());
        Policy sketched =
                Solver.solve(model, Settings.builder().iterations(24).gap(0.01).build());
        Objective objective = model.objective();
        assertThat(objective.signed(sketched.value()))
                .isBetween(objective.signed(plain.value()) - gap / 10, objective.signed(bound));
        assertThat(objective.signed(sketched.summary().bound()))
                .isGreaterThanOrEqualTo(objective.signed(plain.value()));
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        Model model = RandomModels.sized(3, 1, 4, 3, 3, true).toBuilder()
                .discountRate(Quantity.of(0.002))
                .build();
        Settings settings = Settings.builder().beliefs(100).iterations(14).build();
        Policy one = Solver.solve(model, settings.toBuilder().threads(1).build());
        Policy five = Solver.solve(model, settings.toBuilder().threads(5).build());
        assertThat(five.value()).isEqualTo(one.value());
        assertThat(five.summary().bound()).isEqualTo(one.summary().bound());
    }
}
