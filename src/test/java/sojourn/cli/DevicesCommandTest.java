package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.backup.cuda.Survey;

/** The commands on a machine without a GPU. */
class DevicesCommandTest {
    private String why;

    @BeforeEach
    void requireNoGpu() {
        Survey survey = Survey.ofThisMachine();
        assumeTrue(survey.usable().isEmpty(), "this machine has a GPU");
        why = survey.refusals().get(0);
    }

    @Test
    void listsTheProcessorAndSaysWhyThereIsNoGpu() {
        Call call = Call.of("devices");
        assertThat(call.status()).isZero();
        assertThat(call.out()).containsPattern("cpu +available +Processor").containsPattern("cuda +not available");
        assertThat(call.out()).contains(why);
    }

    @Test
    void askingForCudaIsAClearError() {
        Call call = Call.of("solve", Models.referenceFile("bus"), "--backend", "cuda", "--json");
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains("CUDA back end cannot be used", why).hasLineCount(1);
    }
}
