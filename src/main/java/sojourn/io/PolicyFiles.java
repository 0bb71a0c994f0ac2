package sojourn.io;

import java.nio.file.Path;
import sojourn.io.policy.PolicyJsonReader;
import sojourn.io.policy.PolicyJsonWriter;
import sojourn.policy.Policy;

/** Opens and saves policy files. */
public final class PolicyFiles {
    private PolicyFiles() {}

    /**
     * Opens a policy that stands alone.
     *
     * @throws BadInputException naming the file, the place and the cause
     */
    public static Policy read(Path file) {
        return FileAccess.read(file, PolicyJsonReader::read);
    }

    /** Saves a policy as {@code .policy.json}, without ever damaging the old file. */
    public static void write(Policy policy, Path file) {
        FileAccess.writeText(file, out -> PolicyJsonWriter.write(policy, out));
    }
}
