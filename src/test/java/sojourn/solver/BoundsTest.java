package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.dynamics.Dynamics;
import sojourn.model.Model;
import sojourn.model.Objective;
import sojourn.model.Quantity;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;
import sojourn.policy.simulation.Returns;
import sojourn.policy.simulation.Simulator;

/** On seeded random models, the optimum lies between the value and the bound at every iteration. */
class BoundsTest {
    private static final Settings BRIEF =
            Settings.builder().iterations(40).beliefs(100).build();

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 20);
    }

    private static Model discrete(int seed) {
        return RandomModels.sized(seed, 1 + seed % 2, seed % 5 == 0 ? 11 : 2 + seed % 3, 2, 2, false);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aShortHorizonIsSolvedExactly(int seed) {
        Model model = discrete(seed).toBuilder().horizon(4).build();
        double exact = ExactSolver.value(model, 4);
        Policy policy = assertBracketed(model, ReferenceAnswersTest.PATIENT, exact, 1e-9);
        assertThat(policy.value()).isCloseTo(exact, within(1e-8));
        assertThat(policy.summary().bound()).isCloseTo(exact, within(1e-6));
        // Too few beliefs to list them all, so the bound has to be worked for.
        assertBracketed(model, BRIEF.toBuilder().beliefs(3).build(), exact, 1e-9);
    }

    /** One belief a stage leaves backward induction far from both sides of the optimum. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theSearchClosesTheGapUnderAHorizon(int seed) {
        Model model = RandomModels.sized(seed, 1 + seed % 2, 6 + seed % 7, 3, 2, false).toBuilder()
                .horizon(4)
                .build();
        double exact = ExactSolver.value(model, 4);
        Settings search = Settings.builder()
                .method(Settings.Method.SEARCH)
                .beliefs(1)
                .gap(1e-6)
                .iterations(200)
                .build();
        Policy policy = assertBracketed(model, search, exact, 1e-9);
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.CONVERGED);
        assertThat(policy.relativeGap().orElseThrow()).isLessThanOrEqualTo(1e-6);
    }

    /** Under a steep discount, five decisions are all that counts, up to a known remainder. */
    @ParameterizedTest
    @MethodSource("seeds")
    void bothMethodsBracketTheOptimumWithoutAHorizon(int seed) {
        Model model = discrete(seed).toBuilder().discountRate(Quantity.of(1.6)).build();
        double remainder = 12 * Math.exp(-1.6 * 5) / (1 - Math.exp(-1.6));
        double exact = ExactSolver.value(model, 5);
        for (Settings.Method method : List.of(Settings.Method.PERSEUS, Settings.Method.SEARCH)) {
            Policy policy =
                    assertBracketed(model, BRIEF.toBuilder().method(method).build(), exact, remainder);
            assertThat(policy.value()).isCloseTo(exact, within(2 * remainder));
        }
    }

    /**
     * The tiger in a changing weather that bears on nothing: too many states for a mesh, and a discount so mild that any
     * error of the bound goes round the model's cycles many times. The best policy listens until one side leads by two.
     */
    @Test
    void closesInOnTheTigerAmongManyStates() {
        Model model = Models.of("""
                'stateVariables': [{'name': 'tiger', 'values': ['l', 'r']}, {'name': 'weather', 'values': ['1', '2', '3', '4', '5']}],
                'actions': ['listen', 'l', 'r'], 'observations': ['l', 'r'], 'discountRate': '-ln(0.95)',
                'transitions': [{'to': '*/=', 'probability': 0.25}, {'from': '*/1', 'to': '*/2', 'probability': 0.25},
                    {'from': '*/2', 'to': '*/3', 'probability': 0.25}, {'from': '*/3', 'to': '*/4', 'probability': 0.25},
                    {'from': '*/4', 'to': '*/5', 'probability': 0.25}, {'from': '*/5', 'to': '*/5', 'probability': 0.5},
                    {'action': 'listen', 'probability': 0}, {'action': 'listen', 'to': '=/=', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}],
                'observationProbabilities': [{'probability': 0.5}, {'action': 'listen', 'probability': 0.15},
                    {'action': 'listen', 'to': 'l/*', 'observation': 'l', 'probability': 0.85},
                    {'action': 'listen', 'to': 'r/*', 'observation': 'r', 'probability': 0.85}],
                'rewards': [{'lump': 10}, {'action': 'listen', 'lump': -1}, {'action': 'l', 'from': 'l/*', 'lump': -100},
                    {'action': 'r', 'from': 'r/*', 'lump': -100}]""");
        double right = 0.85 * 0.85;
        double wrong = 0.15 * 0.15;
        double twoSteps = 0.95 * 0.95;
        double exact = (-1.95 + twoSteps * (10 * right - 100 * wrong)) / (1 - twoSteps * (1 - 0.05 * (right + wrong)));
        Policy policy = assertBracketed(
                model, Settings.builder().gap(1e-6).iterations(200).build(), exact, 1e-9);
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.CONVERGED);
    }

    /** No exact answer is at hand, but any policy's value is below any bound, and here the two come close. */
    @ParameterizedTest
    @MethodSource("seeds")
    void boundsHoldWithContinuousTime(int seed) {
        Model model = RandomModels.small(seed).toBuilder()
                .horizon(seed % 3 == 0 ? 3 : null)
                .build();
        Policy good = Solver.solve(
                model,
                ReferenceAnswersTest.PATIENT.toBuilder()
                        .beliefs(200)
                        .gap(3e-4)
                        .iterations(300)
                        .build());
        double gap = Math.abs(good.summary().bound() - good.value());
        assertThat(gap).isLessThan(3e-4 * Math.max(1, Math.abs(good.value())));
        double middle = (good.summary().bound() + good.value()) / 2;
        assertBracketed(
                model,
                BRIEF.toBuilder()
                        .method(Settings.Method.SEARCH)
                        .iterations(5)
                        .seed(9)
                        .build(),
                middle,
                gap / 2 + 1e-12);
    }

    /** Runs are cut short, since that is when dropping vectors could leave a policy unable to earn its value. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aPolicyEarnsItsValue(int seed) {
        Model model = RandomModels.sized(seed, 2, 2 + seed % 9, 3, seed % 4, true).toBuilder()
                .horizon(seed % 5 < 2 ? 8 : null)
                .build();
        Settings.Method method = seed % 2 == 0 ? Settings.Method.SEARCH : Settings.Method.PERSEUS;
        // Under a horizon, the search begins after four passes over the stages.
        int iterations = model.horizon() != null && seed % 2 == 0 ? 44 : 12;
        Policy policy = Solver.solve(
                model, BRIEF.toBuilder().method(method).iterations(iterations).build());
        Returns returns = new Simulator(1500, seed).run(policy);
        Objective objective = model.objective();
        double doubt = 4 * returns.standardError() + 1e-4 * Math.abs(policy.value());
        assertThat(objective.signed(returns.mean()))
                .isBetween(
                        objective.signed(policy.value()) - doubt,
                        objective.signed(policy.summary().bound()) + doubt);
    }

    /** One look at the clock, then a guess: the best guess switches where the two densities cross. */
    @Test
    void bracketsAClosedFormWithContinuousTime() {
        Model model = Models.of("""
                'stateVariables': [{'name': 'phase', 'values': ['look', 'guess'], 'observed': true}, {'name': 'kind', 'values': ['quick', 'slow']}],
                'actions': ['quick', 'slow'], 'discountRate': 0.1, 'horizon': 2,
                'start': [{'state': 'look/*', 'probability': 0.5}],
                'transitions': [{'to': 'guess/=', 'probability': 1}],
                'sojournTimes': [{'from': '*/quick', 'law': {'type': 'exponential', 'mean': 1}}, {'from': '*/slow', 'law': {'type': 'exponential', 'mean': 4}}],
                'rewards': [{'action': 'quick', 'from': 'guess/quick', 'lump': 1}, {'action': 'slow', 'from': 'guess/slow', 'lump': 1}]""");
        double crossing = Math.log(4) / 0.75;
        double exact = 0.5 * (-Math.expm1(-1.1 * crossing) / 1.1 + 0.25 * Math.exp(-0.35 * crossing) / 0.35);
        Policy policy = assertBracketed(
                model, ReferenceAnswersTest.PATIENT.toBuilder().gap(1e-6).build(), exact, 1e-12);
        assertThat(policy.relativeGap().orElseThrow()).isLessThanOrEqualTo(1e-6);
    }

    static Policy assertBracketed(Model model, Settings settings, double optimum, double doubt) {
        Recorder recorder = new Recorder();
        Policy policy = Solver.solve(Dynamics.of(model), settings, recorder);
        Objective objective = model.objective();
        BiConsumer<Double, Double> check = (value, bound) -> {
            assertThat(objective.signed(value)).isLessThanOrEqualTo(objective.signed(optimum) + doubt);
            assertThat(objective.signed(bound)).isGreaterThanOrEqualTo(objective.signed(optimum) - doubt);
        };
        recorder.reports.forEach(progress -> check.accept(progress.value(), progress.bound()));
        check.accept(policy.value(), policy.summary().bound());
        return policy;
    }
}
