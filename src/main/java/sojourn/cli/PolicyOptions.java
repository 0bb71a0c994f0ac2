package sojourn.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sojourn.policy.Policy;

/** The policy file of a command, and the model that goes with it if it is another solver's. */
final class PolicyOptions {
    static final String MODEL_HELP = "The model of another solver's policy (.alpha or .policy).";

    @Parameters(index = "0", paramLabel = "POLICY", description = "The policy file.")
    private Path file = Path.of("");

    @Option(names = "--model", paramLabel = "MODEL", description = MODEL_HELP)
    private @Nullable Path model;

    @Mixin
    private ModelChanges changes = new ModelChanges();

    /** Reads the policy. Warnings go to {@code err}. */
    Policy read(PrintWriter err) {
        return changes.policy(file, model, err);
    }
}
