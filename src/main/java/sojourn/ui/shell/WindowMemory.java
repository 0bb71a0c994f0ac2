package sojourn.ui.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import sojourn.model.BadInputException;

/** Gives the window its size, theme and recent files from last time, and keeps them for the next. */
final class WindowMemory {
    private final Stage stage;
    private final Workspace workspace;
    private final Path file;
    private Preferences kept;

    WindowMemory(Stage stage, Workspace workspace, Path file) {
        this.stage = stage;
        this.workspace = workspace;
        this.file = file;
        kept = Preferences.read(file);
        workspace.themeProperty().set(kept.theme());
        workspace.document().recent().setAll(kept.recent());
        workspace.themeProperty().addListener((property, before, now) -> keep());
        workspace.document().recent().subscribe(this::keep);
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> keep());
        
        if (kept.maximised()) {
            stage.setMaximized(true);
        }
    }

    /** A scene of the remembered size, or as much of it as the screen holds. */
    Scene scene(Parent root) {
        javafx.geometry.Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        return new Scene(root, Math.min(kept.width(), screen.getWidth()), Math.min(kept.height(), screen.getHeight()));
    }

    private void keep() {
        boolean ownSize = !stage.isMaximized() && !stage.isFullScreen();
        kept = new Preferences(
                ownSize ? (int) stage.getScene().getWidth() : kept.width(),
                ownSize ? (int) stage.getScene().getHeight() : kept.height(),
                stage.isMaximized(),
                workspace.themeProperty().get(),
                List.copyOf(workspace.document().recent()));
        try {
            kept.write(file);
        } catch (IOException | BadInputException e) {
            workspace.tell("The window's settings cannot be kept in " + file + ".");
        }
    }
}
