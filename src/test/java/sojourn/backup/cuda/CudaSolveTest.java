package sojourn.backup.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.dynamics.Dynamics;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;
import sojourn.solver.Monitor;
import sojourn.solver.Solver;

@OnGpu
class CudaSolveTest {
    private static final Settings ON_CUDA =
            Settings.builder().backend(Settings.Backend.CUDA).timeLimit(600.0).build();

    @ParameterizedTest
    @MethodSource("sojourn.Models#answers")
    void solvesTheReferenceModels(Models.Answer answer) {
        Policy policy = Solver.solve(answer.model(), ON_CUDA);
        assertThat(policy.summary().backend()).isEqualTo("cuda");
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.CONVERGED);
        assertThat(policy.value()).isCloseTo(answer.value(), withinPercentage(0.02));
    }

    @ParameterizedTest
    @EnumSource(Settings.Times.class)
    void treatsTimeAsTheProcessorDoes(Settings.Times times) {
        assertAgrees(Models.reference("bus"), ON_CUDA.toBuilder().times(times).beliefs(150));
    }

    /** These have observed variables, forbidden actions, costs and unseen times; the odd ones get a horizon. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void solvesRandomModelsAsTheProcessorDoes(int seed) {
        Model model = RandomModels.small(seed).toBuilder()
                .horizon(seed % 2 == 1 ? 3 : null)
                .build();
        assertAgrees(model, ON_CUDA.toBuilder().beliefs(150));
    }

    private static void assertAgrees(Model model, Settings.Builder settings) {
        double found = Solver.solve(model, settings.build()).value();
        double expected = Solver.solve(
                        model, settings.backend(Settings.Backend.CPU).build())
                .value();
        assertThat(found).isCloseTo(expected, withinPercentage(0.02));
    }

    @Test
    void cancellingKeepsThePolicySoFarAndFreesTheDevice() {
        long start = Dial.LAUNCHES.get();
        Monitor impatient = new Monitor() {
            @Override
            public boolean isCancelled() {
                return Dial.LAUNCHES.get() > start + 100;
            }
        };
        Policy policy = Solver.solve(Dynamics.of(Models.reference("water-filter")), ON_CUDA, impatient);
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.CANCELLED);
        assertThat(policy.value()).isFinite();
        StandIn.assertNothingHeld();
    }

    @ParameterizedTest
    @CsvSource({
        "MEMORY, 1000, ran out of memory",
        "FAIL_ALLOCATION, 5, ran out of memory",
        "FAIL_LAUNCH, 20, CUDA_ERROR_LAUNCH_FAILED"
    })
    void aFailureIsAClearErrorWhenTheGpuWasAskedFor(Dial dial, int value, String reason) {
        dial.set(value);
        assertThatThrownBy(() -> Solver.solve(Models.reference("bus"), ON_CUDA))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(reason, "auto");
        StandIn.assertNothingHeld();
    }
}
