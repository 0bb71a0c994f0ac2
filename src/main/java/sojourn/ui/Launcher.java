package sojourn.ui;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.stage.Stage;
import sojourn.io.ModelFiles;
import sojourn.ui.common.NativeFileDialogs;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workbench;
import sojourn.ui.shell.Workspace;

/** Opens the window. */
public final class Launcher {
    private Launcher() {}

    /**
     * Shows the workbench, with a model or a policy if a file is given, and returns when it is closed.
     *
     * @throws BadInputException saying what to install if no window can be opened
     */
    public static void open(Optional<Path> file) {
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        Platform.startup(() -> {
            Stage stage = new Stage();
            Workspace workspace = new Workbench(stage, Features.all(), new NativeFileDialogs(stage)).workspace();
            file.ifPresent(path -> workspace.open(ModelFiles.read(path), () -> workspace.goTo(PageId.OVERVIEW)));
            stage.setOnHidden(event -> closed.complete(true));
            stage.show();
        });
        closed.join();
    }
}
