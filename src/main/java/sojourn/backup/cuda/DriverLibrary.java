package sojourn.backup.cuda;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.Set;
import jcuda.driver.JCudaDriver;
import org.apache.commons.io.FileUtils;

/** Loads JCuda, and with it NVIDIA's driver. A process has one try: after a failure the class stays broken. */
final class DriverLibrary {
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";
    private static final Optional<String> PROBLEM = unsupported(
                    System.getProperty("os.name"), System.getProperty("os.arch"))
            .or(DriverLibrary::load);

    private DriverLibrary() {}

    /** Why CUDA cannot be called here, in a sentence. */
    static Optional<String> problem() {
        return PROBLEM;
    }

    static Optional<String> unsupported(String system, String architecture) {
        boolean supported = (system.startsWith("Linux") || system.startsWith("Windows"))
                && Set.of("amd64", "x86_64").contains(architecture);
        return supported
                ? Optional.empty()
                : Optional.of("CUDA is not supported on " + system + " (" + architecture
                        + "): it needs Linux or Windows on x86-64.");
    }

    /**
     * JCuda unpacks its library under a fixed name in the temporary folder, and trusts any file that is already there.
     * Other users share that folder, so it gets a private one while it loads.
     */
    private static Optional<String> load() {
        String shared = System.getProperty(TEMPORARY_FOLDER);
        try {
            File own = Files.createTempDirectory("sojourn-jcuda").toFile();
            try {
                System.setProperty(TEMPORARY_FOLDER, own.getPath());
                // Result codes tell lack of memory from other faults, which JCuda's exceptions do only in their text.
                JCudaDriver.setExceptionsEnabled(false);
                return Optional.empty();
            } finally {
                System.setProperty(TEMPORARY_FOLDER, shared);
                // Quietly, since Windows will not delete a library that is loaded.
                FileUtils.deleteQuietly(own);
            }
        } catch (IOException e) {
            return Optional.of("JCuda's native library cannot be unpacked, because " + shared + " cannot be written.");
        } catch (LinkageError e) {
            return Optional.of(explain(String.valueOf(e.getMessage())));
        }
    }

    /** Reads the system loader's words out of JCuda's long message. */
    static String explain(String message) {
        if (message.contains("libcuda.so") || message.contains("dependent libraries")) {
            return "No NVIDIA driver is installed.";
        }
        if (message.contains("procedure could not be found") || message.contains("undefined symbol: cu")) {
            return "The NVIDIA driver is too old: install one that supports CUDA 12.";
        }
        String cause = message.lines()
                .filter(line -> line.contains("Error: ") || line.contains("Exception: "))
                .reduce((earlier, later) -> later)
                .orElse(message.lines().findFirst().orElse(""));
        return "JCuda's native library does not load (" + cause.strip() + ").";
    }
}
