package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.backup.cuda.OnGpu;

@OnGpu
class CudaCommandsTest {
    @Test
    void namesTheGpuAndSolvesOnIt() {
        assertThat(Call.of("devices").out()).containsPattern("cuda +available .*compute capability");
        Call call = Call.of("solve", Models.referenceFile("bus"), "--backend", "cuda", "--json");
        assertThat(call.json("backend")).isEqualTo("cuda");
        assertThat(call.number("value")).isCloseTo(55.4521, within(0.005));
    }
}
