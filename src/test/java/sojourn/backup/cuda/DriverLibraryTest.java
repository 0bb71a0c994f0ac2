package sojourn.backup.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverLibraryTest {
    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, true",
        "Windows 11, amd64, true",
        "Mac OS X, x86_64, false",
        "Linux, aarch64, false",
        "Windows 11, aarch64, false"
    })
    void knowsThePlatformsOfJCuda(String system, String architecture, boolean supported) {
        assertThat(DriverLibrary.unsupported(system, architecture).isEmpty()).isEqualTo(supported);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "libcuda.so.1: cannot open shared object file | No NVIDIA driver",
                "JCudaDriver.dll: Can't find dependent libraries | No NVIDIA driver",
                "JCudaDriver.dll: The specified procedure could not be found | driver is too old",
                "failed to map segment from shared object | failed to map segment"
            })
    void explainsTheLoadersMessage(String cause, String expected) {
        String message = "Error while loading native library\njava.lang.UnsatisfiedLinkError: " + cause + "\n\tat x";
        assertThat(DriverLibrary.explain(message)).contains(expected).hasLineCount(1);
    }
}
