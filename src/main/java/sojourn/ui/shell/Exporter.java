package sojourn.ui.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import sojourn.io.FileAccess;
import sojourn.io.FileFormat;
import sojourn.io.ModelFiles;
import sojourn.io.ModelFormat;
import sojourn.io.PolicyFiles;
import sojourn.io.PolicyFormat;
import sojourn.model.Model;
import sojourn.ui.common.FileDialogs;

/** Writes the model or the policy to a file that the workspace does not go on working in. */
final class Exporter {
    private final Workspace workspace;
    private final Document document;

    Exporter(Workspace workspace) {
        this.workspace = workspace;
        document = workspace.document();
    }

    void exportModel(ModelFormat format) {
        Model model = workspace.model();
        export("Export the model", format, file -> ModelFiles.export(model, file, format));
    }

    void exportPolicy(PolicyFormat format) {
        workspace
                .policy()
                .ifPresent(
                        policy -> export("Save the policy", format, file -> PolicyFiles.export(policy, file, format)));
    }

    /** The writer gives the sentences on what the file leaves out. */
    private void export(String title, FileFormat format, Function<Path, List<String>> writer) {
        workspace
                .prompts()
                .save(title, document.stem() + format.extensions().get(0), FileDialogs.Kind.of(format))
                .filter(this::mayReplace)
                .ifPresent(file -> {
                    workspace.tell("Writing " + file + "…");
                    workspace
                            .tasks()
                            .run(
                                    "",
                                    job -> writer.apply(file),
                                    caveats -> {
                                        workspace.tell("Wrote " + file);
                                        if (format == PolicyFormat.JSON) {
                                            document.remember(file);
                                        }
                                        document.remarksProperty()
                                                .set(
                                                        caveats.isEmpty()
                                                                ? null
                                                                : new Remarks(
                                                                        Opener.quoted(file) + " was written with "
                                                                                + Outcome.count(
                                                                                        caveats.size(), "remark"),
                                                                        caveats));
                                    },
                                    failure -> {
                                        workspace.tell("");
                                        workspace.showError(Opener.quoted(file) + " was not written", failure);
                                    });
                });
    }

    private boolean mayReplace(Path file) {
        return document.origin()
                        .filter(origin -> FileAccess.isSameFile(origin, file))
                        .isEmpty()
                || workspace
                        .prompts()
                        .ask(
                                Opener.quoted(file) + " is the file that the open model came from",
                                "What it holds now would be lost, with its comments and layout.",
                                "Replace")
                        .isPresent();
    }
}
