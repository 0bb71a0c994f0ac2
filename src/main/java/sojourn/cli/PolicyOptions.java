package sojourn.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;
import sojourn.io.PolicyFiles;
import sojourn.policy.Policy;

/** The policy file of a command. */
final class PolicyOptions {
    @Parameters(index = "0", paramLabel = "POLICY", description = "The policy file.")
    private Path file = Path.of("");

    /** Reads the policy. Warnings go to {@code err}. */
    Policy read(PrintWriter err) {
        return PolicyFiles.read(file);
    }
}
