package sojourn.ui.shell;

import java.util.List;
import sojourn.io.ModelFiles;
import sojourn.io.PolicyFiles;
import sojourn.ui.common.FileDialogs;

final class Exporter {
    static final FileDialogs.Kind OWN_POLICY = new FileDialogs.Kind("Sojourn policy", List.of(".policy.json"));
    static final List<FileDialogs.Kind> MODEL_KINDS = List.of(Document.OWN_FORMAT);
    static final List<FileDialogs.Kind> POLICY_KINDS = List.of(OWN_POLICY);
    private final Workspace workspace;

    Exporter(Workspace workspace) {
        this.workspace = workspace;
    }

    void exportModel(FileDialogs.Kind kind) {
        workspace.prompts().save("Export", "", kind).ifPresent(file -> ModelFiles.write(workspace.model(), file));
    }

    void exportPolicy(FileDialogs.Kind kind) {
        workspace
                .prompts()
                .save("Export", "", kind)
                .ifPresent(file -> PolicyFiles.write(workspace.policy().orElseThrow(), file));
    }
}
