package sojourn.backup.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnGpu
class SurveyTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DRIVER_VERSION | 8000 | The NVIDIA driver is too old: it supports CUDA 8.0",
                "DEVICES | 0 | finds no GPU",
                "CAPABILITY | 35 | compute capability 3.5, 2.0 GiB, is too old",
                "WRONG_ANSWERS | 1 | its test backup differs from the CPU's",
                "FAIL_LAUNCH | 3 | in a test backup, the GPU reported CUDA_ERROR_LAUNCH_FAILED",
                "MEMORY | 100 | in a test backup, the GPU ran out of memory"
            })
    void saysWhyAGpuCannotBeUsed(Dial dial, int value, String why) {
        dial.set(value);
        Survey survey = Survey.take();
        assertThat(survey.usable()).isEmpty();
        assertThat(survey.refusals()).singleElement().asString().contains(why);
    }

    @Test
    void aBadGpuDoesNotHideAGoodOne() {
        Dial.DEVICES.set(2);
        Dial.FAIL_LAUNCH.set(1);
        Survey survey = Survey.take();
        assertThat(survey.refusals()).singleElement().asString().startsWith("Emulated GPU 0");
        assertThat(survey.usable()).extracting(Gpu::ordinal).containsExactly(1);
    }
}
