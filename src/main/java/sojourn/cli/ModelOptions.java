package sojourn.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sojourn.dynamics.Dynamics;
import sojourn.io.ModelFiles;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.model.Quantity;

/** The model file of a command, and the options that change the model as it is read. */
final class ModelOptions {
    @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Gives a parameter another value. May be repeated.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--horizon", paramLabel = "N", description = "Ends after N decisions.")
    private @Nullable Integer horizon;

    Path file() {
        return file;
    }

    /** Reads the file as far as it can be read, prints the reader's warnings, and applies the options. */
    ModelFiles.Loaded load(PrintWriter err) {
        ModelFiles.Loaded loaded = ModelFiles.load(file);
        loaded.warnings().forEach(err::println);
        Model model = horizon == null
                ? loaded.model()
                : loaded.model().toBuilder().horizon(horizon).build();
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            try {
                model = model.withParameter(parameter.getKey(), Quantity.typed(parameter.getValue()));
            } catch (BadInputException e) {
                throw e.in("--set");
            }
        }
        return new ModelFiles.Loaded(model, loaded.format(), loaded.errors(), loaded.warnings());
    }

    /** The numbers of the model, which must be sound. */
    Dynamics dynamics(PrintWriter err) {
        Model model = load(err).whole();
        try {
            return Dynamics.of(model);
        } catch (BadInputException e) {
            throw e.in(file);
        }
    }
}
