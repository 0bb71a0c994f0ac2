package sojourn.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import sojourn.Internal;
import sojourn.io.equivalent.EquivalentPomdp;
import sojourn.io.equivalent.FlatPomdp;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.Place;
import sojourn.io.pomdp.PomdpReader;
import sojourn.io.pomdp.PomdpWriter;
import sojourn.io.pomdpx.PomdpxReader;
import sojourn.io.pomdpx.PomdpxWriter;
import sojourn.io.posmdp.PosmdpReader;
import sojourn.io.posmdp.PosmdpWriter;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.model.Problem;

/** Opens and saves model files. Reading throws {@link CancellationException} soon after its thread is interrupted. */
public final class ModelFiles {
    /**
     * A model as far as it could be read.
     *
     * @param errors what could not be read, each with its place
     * @param warnings what was read by guessing its plain meaning, each with its place
     */
    public record Loaded(Model model, ModelFormat format, List<String> errors, List<String> warnings) {
        @Internal
        public Loaded {}

        /** The model, if nothing of it was left unread. */
        public Model whole() {
            if (!errors.isEmpty()) {
                throw new BadInputException(errors);
            }
            return model;
        }

        /** Whether a problem of the model is among the errors already, there with its line. */
        @Internal
        public boolean mentions(Problem problem) {
            return errors.stream().anyMatch(error -> error.endsWith(": " + problem));
        }
    }

    private ModelFiles() {}

    /**
     * Opens a model, which may be unfinished. {@link #load} gives the warnings too.
     *
     * @throws BadInputException naming the file, the place and the cause
     */
    public static Model read(Path file) {
        return load(file).whole();
    }

    /** Reads any format, told from the content, and past errors where it can. Every message names the file. */
    public static Loaded load(Path file) {
        if (FileKind.isLargePolicy(file)) {
            throw policyForModel().in(file);
        }
        return FileAccess.readDecoded(file, decoded -> {
            Loaded loaded = parse(decoded.text());
            Model model = loaded.model;
            if (loaded.format != ModelFormat.POSMDP) {
                model = model.toBuilder().name(FileAccess.stem(file)).build();
            }
            List<String> warnings = Stream.concat(decoded.warnings().stream(), loaded.warnings.stream())
                    .toList();
            return new Loaded(model, loaded.format, behind(file, loaded.errors), behind(file, warnings));
        });
    }

    /** Like {@link #load}, from the text of a file. */
    @Internal
    public static Loaded parse(String text) {
        requireContent(text);
        return OtherFormat.namedOnFailure(text, () -> parseOwn(text));
    }

    private static Loaded parseOwn(String text) {
        if (FileKind.ofContent(text) != FileKind.MODEL) {
            throw policyForModel();
        }
        ModelFormat format = ModelFormat.ofContent(text);
        if (format == ModelFormat.POSMDP) {
            PosmdpReader.Attempt attempt = PosmdpReader.attempt(text);
            return new Loaded(attempt.model(), format, attempt.errors(), List.of());
        }
        Findings findings = new Findings();
        Model model =
                format == ModelFormat.POMDP ? PomdpReader.read(text, findings) : PomdpxReader.read(text, findings);
        return new Loaded(model, format, findings.errors(), findings.warnings());
    }

    private static BadInputException policyForModel() {
        return Place.at(1, 1).refusal("this is a policy, but a model is needed");
    }

    static void requireContent(String text) {
        if (text.isBlank()) {
            throw new BadInputException("is empty");
        }
    }

    static List<String> behind(Path file, List<String> lines) {
        return lines.stream().map(line -> file + ": " + line).toList();
    }

    /** Saves a model as {@code .posmdp}, without ever damaging the old file. */
    public static void write(Model model, Path file) {
        FileAccess.writeText(file, out -> PosmdpWriter.write(model, out));
    }

    /**
     * Writes a model in any format, and says in sentences what the file approximates or changes.
     *
     * @throws BadInputException if the format cannot express the model
     */
    public static List<String> export(Model model, Path file, ModelFormat format) {
        return export(model, file, format, EquivalentPomdp.INTERVALS);
    }

    /** Like {@link #export(Model, Path, ModelFormat)}, with sojourn times cut into so many intervals. */
    public static List<String> export(Model model, Path file, ModelFormat format, int intervals) {
        if (format == ModelFormat.POSMDP) {
            write(model, file);
            return List.of();
        }
        List<String> caveats = new ArrayList<>();
        FileAccess.writeText(file, out -> {
            FlatPomdp pomdp = EquivalentPomdp.of(model, intervals, format == ModelFormat.POMDPX);
            caveats.addAll(
                    format == ModelFormat.POMDP ? PomdpWriter.write(pomdp, out) : PomdpxWriter.write(pomdp, out));
        });
        if (!model.decisionRules().isEmpty()) {
            caveats.add("The model's saved rules are left out, since only a .posmdp file can hold them.");
        }
        return caveats;
    }
}
