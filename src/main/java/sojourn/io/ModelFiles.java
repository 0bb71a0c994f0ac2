package sojourn.io;

import java.nio.file.Path;
import java.util.List;
import sojourn.io.posmdp.PosmdpReader;
import sojourn.io.posmdp.PosmdpWriter;
import sojourn.model.BadInputException;
import sojourn.model.Model;

/** Opens and saves model files. */
public final class ModelFiles {
    /**
     * A model as far as it could be read.
     *
     * @param errors what could not be read, each with its place
     * @param warnings what was read by guessing its plain meaning, each with its place
     */
    public record Loaded(Model model, List<String> errors, List<String> warnings) {
        /** The model, if nothing of it was left unread. */
        public Model whole() {
            if (!errors.isEmpty()) {
                throw new BadInputException(errors);
            }
            return model;
        }
    }

    private ModelFiles() {}

    /**
     * Opens a model, which may be unfinished.
     *
     * @throws BadInputException naming the file, the place and the cause
     */
    public static Model read(Path file) {
        return load(file).whole();
    }

    /** Reads past errors where it can. Every message comes behind the file's name. */
    public static Loaded load(Path file) {
        PosmdpReader.Attempt attempt = FileAccess.read(file, PosmdpReader::attempt);
        return new Loaded(
                attempt.model(),
                attempt.errors().stream().map(error -> file + ": " + error).toList(),
                List.of());
    }

    /** Saves a model as {@code .posmdp}, without ever damaging the old file. */
    public static void write(Model model, Path file) {
        FileAccess.writeText(file, out -> PosmdpWriter.write(model, out));
    }
}
