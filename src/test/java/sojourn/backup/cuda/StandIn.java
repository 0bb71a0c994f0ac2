package sojourn.backup.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Builds and loads the stand-in driver, and fails every test that leaves anything on the device. */
public final class StandIn implements BeforeAllCallback, AfterEachCallback {
    static final boolean IN_USE = !"real".equals(System.getProperty("sojourn.gpu"));

    private static final int CANNOT_BE_BUILT_HERE = 77;
    private static boolean loaded;

    @Override
    public void beforeAll(ExtensionContext context) throws Exception {
        if (IN_USE && !loaded) {
            require(System.getProperty("os.name").equals("Linux"), "the stand-in driver needs Linux");
            Process build = new ProcessBuilder("bash", "cuda/emulate", "true")
                    .redirectErrorStream(true)
                    .start();
            String said = new String(build.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            require(build.waitFor() != CANNOT_BE_BUILT_HERE, said);
            assertThat(build.exitValue()).as(said).isZero();
            // JCuda asks for libcuda.so.1 by name, and gets the one that is already loaded.
            System.load(Path.of("target/emulator/libcuda.so.1").toAbsolutePath().toString());
            loaded = true;
        }
        Survey survey = Survey.ofThisMachine();
        assertThat(survey.usable()).as("%s", survey.refusals()).isNotEmpty();
    }

    private static void require(boolean possible, String why) {
        if (!possible && System.getenv("CI") != null) {
            throw new AssertionError("CI may not skip the CUDA tests: " + why);
        }
        if (!possible) {
            System.err.println("Skipping the CUDA tests: " + why.strip());
        }
        assumeTrue(possible, why);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (IN_USE) {
            Dial.restoreAll();
            assertNothingHeld();
        }
    }

    static void assertNothingHeld() {
        assertThat(Dial.LIVE_BYTES.get()).as("leaked bytes").isZero();
        assertThat(Dial.LIVE_CONTEXTS.get()).as("leaked contexts").isZero();
    }

    static Gpu gpu() {
        return Survey.ofThisMachine().usable().get(0);
    }
}
