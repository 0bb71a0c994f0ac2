package sojourn.backup.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stand-in must itself refuse what a GPU would, or passing through it would prove little. */
@OnGpu
class StandInTest {
    private static Context open() {
        Dial.FAIL_LAUNCH.set(0);
        Context context = new Context(StandIn.gpu());
        context.loadKernels();
        return context;
    }

    @Test
    void countsWhatIsHeldAndChecksCopiesAgainstIt() {
        try (Context context = open()) {
            long address = context.allocate(64);
            assertThat(Dial.LIVE_BYTES.get()).isEqualTo(64);
            assertThatThrownBy(StandIn::assertNothingHeld).hasMessageContaining("leaked");
            assertThat(context.download(address, 8)[7]).isNaN();
            assertThatThrownBy(() -> context.download(address + 8, 8)).hasMessageContaining("INVALID_VALUE");
            assertThatThrownBy(() -> context.upload(address, new byte[65], 65)).hasMessageContaining("INVALID_VALUE");
            context.free(address);
            assertThatThrownBy(() -> context.free(address)).hasMessageContaining("INVALID_VALUE");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 32", "1, 160", "1, 2048"})
    void refusesALaunchBeyondItsLimits(int blocks, int threads) {
        try (Context context = open()) {
            assertThatThrownBy(() -> context.launch(GpuKernel.SEARCH, 0, 0, 1, 0, blocks, threads))
                    .hasMessageContaining("INVALID_VALUE");
        }
    }

    @Test
    void catchesAKernelThatWritesPastAnAllocation() {
        try (Context context = open()) {
            Arena lists = new Arena(context);
            long roomForOne = context.allocate(Double.BYTES);
            long twoStates =
                    lists.put(roomForOne, context.allocate(64), 1, 1, lists.put(new double[] {1, 2}), 0, 0, 1, 2);
            long firstBlocks = lists.put(new int[] {0});
            lists.flush();
            context.launch(GpuKernel.STORE, twoStates, firstBlocks, 1, 0, 1, 32);
            assertThatThrownBy(context::finish).hasMessageContaining("ILLEGAL_ADDRESS");
        }
    }
}
