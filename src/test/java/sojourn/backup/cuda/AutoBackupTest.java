package sojourn.backup.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.dynamics.Dynamics;
import sojourn.model.Model;
import sojourn.model.Objective;
import sojourn.model.Table;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Monitor;
import sojourn.solver.Progress;
import sojourn.solver.Solver;

@OnGpu
class AutoBackupTest {
    private final List<String> notes = new ArrayList<>();

    /** Fails the first allocation or launch, then the second, and so on until a run gets through. */
    @ParameterizedTest
    @CsvSource({"FAIL_ALLOCATION, ran out of memory", "FAIL_LAUNCH, CUDA_ERROR_LAUNCH_FAILED"})
    void aFailureAtAnyPointLosesNothingAndLeaksNothing(Dial failure, String reason) {
        Workload work = Workload.sized(2, 23, 3, 90, 40);
        double[] expected = work.expected();
        int point = 0;
        do {
            failure.set(++point);
            notes.clear();
            try (AutoBackup backup = new AutoBackup(work.dynamics(), work::processor, notes::add)) {
                backup.moveTo(StandIn.gpu());
                assertThat(work.answers(backup)).containsExactly(expected, offset(CudaBackupTest.NEAR_TIE));
                if (failure.get() == 0) {
                    assertThat(backup.name()).isEqualTo("cpu");
                    assertThat(notes.get(notes.size() - 1)).contains("on the CPU", reason);
                    StandIn.assertNothingHeld();
                } else {
                    assertThat(backup.name()).isEqualTo("cuda");
                }
            }
        } while (failure.get() == 0);
        assertThat(point).isGreaterThan(6);
    }

    @Test
    void smallWorkNeverTouchesTheGpu() {
        assertThat(Dial.LAUNCHES.during(() -> Solver.solve(Models.reference("bus"), Settings.DEFAULT)))
                .isZero();
    }

    @Test
    void aLargeSolveMovesToTheGpuAndOutlivesItsFailure() {
        List<Double> values = new ArrayList<>();
        Monitor failingAfterTheMove = new Monitor() {
            private volatile boolean hasGoneOn;

            @Override
            public void note(String sentence) {
                notes.add(sentence);
                Dial.FAIL_LAUNCH.set(notes.size() == 1 ? 12 : 0);
            }

            @Override
            public void progress(Progress progress) {
                values.add(progress.value());
                hasGoneOn = notes.size() == 2;
            }

            @Override
            public boolean isCancelled() {
                return hasGoneOn;
            }
        };
        Dial.FAIL_LAUNCH.set(0);
        Model model = RandomModels.sized(8, 1, 60, 3, 6, true).toBuilder()
                .objective(Objective.REWARD)
                .timeObserved(true)
                .rules(Table.FORBIDDEN, List.of())
                .build();
        Settings settings = Settings.builder()
                .method(Settings.Method.PERSEUS)
                .beliefs(3000)
                .timeLimit(600.0)
                .build();
        Policy policy = Solver.solve(Dynamics.of(model), settings, failingAfterTheMove);
        assertThat(notes).hasSize(2);
        assertThat(notes.get(0)).contains("on the GPU", "Emulated");
        assertThat(notes.get(1)).contains("on the CPU", "CUDA_ERROR_LAUNCH_FAILED");
        assertThat(policy.summary().backend()).isEqualTo("cpu");
        assertThat(policy.value()).isGreaterThanOrEqualTo(Collections.max(values) - 1e-9);
    }
}
