package sojourn.ui.shell;

import java.nio.file.Path;
import java.util.List;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import sojourn.io.ModelFiles;
import sojourn.model.Model;

/** Opens models and policies, reading them in the background. */
public final class Opener {
    private final Workspace workspace;
    private final ObservableList<String> warnings = FXCollections.observableArrayList();

    Opener(Workspace workspace) {
        this.workspace = workspace;
    }

    public void create() {
        workspace.open(Model.builder().build(), () -> workspace.goTo(PageId.OVERVIEW));
    }

    public void choose() {
        workspace.prompts().open("Open").ifPresent(file -> open(List.of(file)));
    }

    public void open(List<Path> files) {
        Path file = files.get(0);
        workspace
                .tasks()
                .run(
                        "Opening",
                        job -> ModelFiles.read(file),
                        model -> workspace.document().leave(() -> {
                            workspace.document().start(model, FileStamp.of(file), null, true);
                            workspace.document().remember(file);
                            workspace.goTo(PageId.OVERVIEW);
                        }));
    }

    void reload() {
        workspace.document().file().ifPresent(file -> open(List.of(file)));
    }

    ObservableList<String> warnings() {
        return warnings;
    }
}
