package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.Successor;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.model.Objective;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;

/** What every solve promises, whatever it finds. */
class SolverTest {
    private static final Settings PATIENT = ReferenceAnswersTest.PATIENT;

    /** Each door is forbidden where the tiger may be behind it, so no action is allowed everywhere but listening. */
    private static final String DOORS = """
            'stateVariables': [{'name': 'at', 'values': ['hall', 'doors'], 'observed': true}, {'name': 'tiger', 'values': ['left', 'right']}],
            'actions': ['peek', 'left', 'right'], 'discountRate': 'ln(2)',
            'start': [{'state': 'hall/*', 'probability': 0.5}],
            'forbidden': [{'action': 'peek', 'from': 'doors/*'}, {'action': 'left', 'from': 'hall/*'}, {'action': 'right', 'from': 'hall/*'},
                {'action': 'left', 'from': 'doors/left'}, {'action': 'right', 'from': 'doors/right'}],
            'transitions': [{'from': 'hall/*', 'to': 'doors/=', 'probability': 1}, {'from': 'doors/*', 'to': 'hall/*', 'probability': 0.5}],
            'rewards': [{'from': 'doors/*', 'lump': -6}],
            'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}""";

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void theValueAtACollectedBeliefNeverFalls(int seed) {
        Recorder recorder = new Recorder();
        Dynamics dynamics = Dynamics.of(RandomModels.small(seed));
        Settings settings = Settings.builder()
                .method(Settings.Method.PERSEUS)
                .beliefs(60)
                .seed(seed)
                .build();
        List<Belief> collected = Solver.solve(
                        dynamics, settings.toBuilder().iterations(1).build(), Monitor.NONE)
                .stages()
                .get(0)
                .beliefs();
        // A round of collecting may follow the first iteration, so only those held during it count.
        Solver.solve(dynamics, settings.toBuilder().iterations(25).build(), recorder);
        for (Belief belief : collected.subList(0, recorder.reports.get(0).beliefs())) {
            assertThat(Arrays.stream(belief.probability()).sum()).isCloseTo(1, within(1e-12));
            for (int i = 1; i < recorder.vectors.size(); i++) {
                assertThat(recorder.vectors.get(i).value(belief))
                        .isGreaterThanOrEqualTo(recorder.vectors.get(i - 1).value(belief) - 1e-11);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "PERSEUS, INTERVALS, 3",
        "PERSEUS, SAMPLED, 3",
        "PERSEUS, PAPER, 3",
        "SEARCH, INTERVALS, 3",
        "SEARCH, INTERVALS, 12",
        "PERSEUS, INTERVALS, 12"
    })
    void theNumberOfThreadsChangesNothing(Settings.Method method, Settings.Times times, int hidden) {
        Dynamics dynamics = Dynamics.of(RandomModels.sized(5, 2, hidden, 3, 2, times != Settings.Times.PAPER));
        Settings settings = Settings.builder()
                .method(method)
                .times(times)
                .beliefs(150)
                .iterations(8)
                .seed(3)
                .build();
        Policy one = Solver.solve(dynamics, settings.toBuilder().threads(1).build(), Monitor.NONE);
        Policy five = Solver.solve(dynamics, settings.toBuilder().threads(5).build(), Monitor.NONE);
        assertThat(five.stages().get(0).vectors().all())
                .usingRecursiveComparison()
                .isEqualTo(one.stages().get(0).vectors().all());
        assertThat(five.summary().bound()).isEqualTo(one.summary().bound());
    }

    @ParameterizedTest
    @CsvSource({"bus, PERSEUS", "bus, SEARCH", "triage, AUTO"})
    void cancellingAtAnyPointLeavesATruePolicyThatCanBeContinued(String name, Settings.Method method) {
        Models.Answer answer = Models.answers().stream()
                .filter(a -> a.name().equals(name))
                .findFirst()
                .orElseThrow();
        Dynamics dynamics = Dynamics.of(answer.model());
        Settings settings = PATIENT.toBuilder().method(method).threads(1).build();
        Objective objective = dynamics.model().objective();
        AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
        Monitor impatient = new Monitor() {
            @Override
            public boolean isCancelled() {
                return left.decrementAndGet() < 0;
            }
        };
        Solver.solve(dynamics, settings, impatient);
        int all = Integer.MAX_VALUE - left.get();
        for (int checks : new int[] {0, 3, all / 20, all / 3, all - 1}) {
            left.set(checks);
            Policy cut = Solver.solve(dynamics, settings, impatient);
            assertThat(cut.summary().stopped()).isEqualTo(StopReason.CANCELLED);
            assertThat(cut.stages())
                    .hasSize(Objects.requireNonNullElse(dynamics.model().horizon(), 1));
            assertThat(objective.signed(answer.value()))
                    .isBetween(
                            objective.signed(cut.value()) - 0.005,
                            objective.signed(cut.summary().bound()) + 0.005);
            if (checks == 0 || checks == all / 3) {
                assertThat(Solver.resume(cut, settings, Monitor.NONE).value())
                        .isCloseTo(answer.value(), withinPercentage(0.05));
            }
        }
    }

    @Test
    void saysWhichLimitItMetAndCountsOn() {
        Model model = Models.reference("cutting-tool");
        assertThat(Solver.solve(model, Settings.builder().timeLimit(0.0).build())
                        .summary()
                        .stopped())
                .isEqualTo(StopReason.TIME_LIMIT);
        Settings three = Settings.builder().iterations(3).build();
        Policy first = Solver.solve(model, three);
        Policy second = Solver.resume(first, three, Monitor.NONE);
        assertThat(first.summary().stopped()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(List.of(first.summary().iterations(), second.summary().iterations()))
                .containsExactly(3, 6);
        assertThat(second.value()).isGreaterThan(first.value());
    }

    @Test
    void keepsTheBestPolicyWhenTheMemoryRunsOut() {
        List<Double> values = new ArrayList<>();
        Policy policy = Solver.solve(Dynamics.of(Models.reference("cutting-tool")), PATIENT, new Monitor() {
            @Override
            public void progress(Progress progress) {
                values.add(progress.value());
                if (values.size() == 4) {
                    throw new OutOfMemoryError();
                }
            }
        });
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.OUT_OF_MEMORY);
        assertThat(policy.value()).isCloseTo(values.get(3), within(1e-9));
    }

    @Test
    void aTieEverywhereIsNotConvergenceAndAHighStartIsNotABound() {
        assertThat(Solver.solve(
                                Models.reference("bus"),
                                PATIENT.toBuilder().initialValue(0.0).build())
                        .value())
                .isCloseTo(55.4521, withinPercentage(0.05));
        Recorder recorder = new Recorder();
        Policy policy = Solver.solve(
                Dynamics.of(Models.reference("bus")),
                PATIENT.toBuilder().initialValue(500.0).build(),
                recorder);
        assertThat(policy.value()).isCloseTo(55.4521, withinPercentage(0.05));
        assertThat(recorder.notes).singleElement().asString().contains("500");
    }

    @ParameterizedTest
    @EnumSource(Settings.Method.class)
    void findsAPlanWhenNoActionIsAllowedEverywhere(Settings.Method method) {
        Model model = Models.of(DOORS + ", {'from': 'hall/right', 'law': {'type': 'fixed', 'value': 2}}]");
        Policy policy = Solver.solve(model, PATIENT.toBuilder().method(method).build());
        // Peeking discounts by 3/8 on average, and the way back by 1/2.
        assertThat(policy.value()).isCloseTo(-6 * 0.375 / (1 - 0.375 / 2), within(1e-3));
        assertThat(policy.decide(Belief.certain(1, 0), 0).orElseThrow().action())
                .isEqualTo(2);
        assertThat(policy.decide(Belief.of(1, 1, 1), 0)).isEmpty();
    }

    @Test
    void aBeliefWithoutAnAllowedActionIsAnErrorOnlyWithinTheHorizon() {
        Model blind = Models.of(DOORS + "]");
        assertThatThrownBy(() -> Dynamics.of(blind))
                .hasMessageContaining("forbidden: ")
                .hasMessageContaining("doors/left, doors/right");
        assertThat(Solver.solve(blind.toBuilder().horizon(1).build(), PATIENT).value())
                .isZero();
    }

    @Test
    void solvesMovesThatTakeNoTime() {
        Model model = Models.of("""
                'states': ['a', 'b'], 'actions': ['go'], 'discountRate': 'ln(2)', 'start': [{'state': 'a', 'probability': 1}],
                'transitions': [{'from': 'a', 'to': 'b', 'probability': 1}, {'from': 'b', 'to': 'a', 'probability': 1}],
                'sojournTimes': [{'from': 'a', 'law': {'type': 'fixed', 'value': 0}}, {'from': 'b', 'law': {'type': 'fixed', 'value': 1}}],
                'rewards': [{'lump': -1}]""");
        assertThat(Dynamics.of(model).effectiveHorizon()).isBetween(4 - 1e-9, 4.1);
        assertThat(Solver.solve(model, PATIENT).value()).isCloseTo(-4, within(1e-3));
    }

    /** With so little discount, any seed whose weights add up to more than 1 diverges; about half of them do. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void thePapersEstimatorStopsWithAMessageWhenItDiverges(int sign) {
        Model model = Models.of("""
                'states': ['a', 'b'], 'actions': ['go'], 'discountRate': 0.005,
                'start': [{'state': 'a', 'probability': 1}],
                'transitions': [{'to': 'b', 'probability': 1}],
                'sojournTimes': [{'from': 'a', 'law': {'type': 'exponential', 'mean': 1}}, {'from': 'b', 'law': {'type': 'exponential', 'mean': 2}}],
                'rewards': [{'lump': %d}]""".formatted(sign));
        List<String> messages = new ArrayList<>();
        for (int seed = 1; seed <= 6; seed++) {
            try {
                Policy policy = Solver.solve(
                        model,
                        PATIENT.toBuilder()
                                .times(Settings.Times.PAPER)
                                .beliefs(10)
                                .seed(seed)
                                .build());

                assertThat(Successor.of(policy.dynamics(), policy.nodes(), Belief.certain(0, 1), 0).stream()
                                .mapToDouble(Successor::weight)
                                .sum())
                        .isLessThan(1);
            } catch (BadInputException e) {
                messages.add(e.getMessage());
            }
        }
        assertThat(messages).isNotEmpty().allMatch(message -> message.contains("diverges"));
    }

    @Test
    void refusesAGapWithoutABound() {
        assertThatThrownBy(() -> Solver.solve(
                        Models.reference("bus"),
                        Settings.builder()
                                .times(Settings.Times.SAMPLED)
                                .gap(0.01)
                                .build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("intervals");
    }
}
