package sojourn.io;

import java.nio.file.Path;
import sojourn.Internal;
import sojourn.io.policy.AlphaFile;
import sojourn.io.policy.PlanesFile;
import sojourn.io.policy.PolicyJsonReader;
import sojourn.io.policy.SarsopPolicyFile;
import sojourn.model.BadInputException;

/** What a file holds, told from its content. Whatever is not plainly a policy is left to the model readers. */
@Internal
public enum FileKind {
    MODEL,

    /** A policy that stands alone. */
    POLICY,

    /** Another solver's policy, which needs its model beside it. */
    FOREIGN_POLICY;

    /**
     * The kind of a file.
     *
     * @throws BadInputException if it cannot be read
     */
    public static FileKind of(Path file) {
        return FileAccess.read(file, FileKind::ofContent);
    }

    static FileKind ofContent(String text) {
        if (PlanesFile.recognises(text)) {
            return FOREIGN_POLICY;
        }
        return switch (ModelFormat.ofContent(text)) {
            case POSMDP -> PolicyJsonReader.recognises(text) ? POLICY : MODEL;
            case POMDPX -> SarsopPolicyFile.recognises(text) ? FOREIGN_POLICY : MODEL;
            case POMDP -> AlphaFile.recognises(text) ? FOREIGN_POLICY : MODEL;
        };
    }
}
