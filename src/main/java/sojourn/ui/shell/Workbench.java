package sojourn.ui.shell;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.application.Application;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.kordamp.ikonli.feather.Feather;
import sojourn.ui.common.Controls;
import sojourn.ui.common.FileDialogs;
import sojourn.ui.common.Layouts;
import sojourn.ui.common.Tasks;

/** The window. */
public final class Workbench {
    private final Workspace workspace;
    private final Map<PageId, Page> pages = new EnumMap<>(PageId.class);
    private final Map<PageId, Node> built = new EnumMap<>(PageId.class);
    private final BorderPane pageArea = Controls.withId(new BorderPane(), "page-area");

    /** Fills a stage, which the caller then shows. */
    public Workbench(Stage stage, List<Feature> features, FileDialogs files) {
        workspace = new Workspace(Tasks.inBackground(), new Dialogs(stage, files));
        StackPane layers = new StackPane(pageArea);
        layers.setMinSize(0, 0);
        pageArea.setMinSize(0, 0);
        workspace.overlayProperty().addListener((property, before, now) -> {
            layers.getChildren().remove(before);
            if (now != null) {
                layers.getChildren().add(now);
            }
        });
        Label status = new Label();
        status.textProperty().bind(workspace.statusProperty());
        HBox top = Controls.styled(
                Layouts.row(
                        status,
                        Layouts.spacer(),
                        Controls.withId(Controls.primary("Solve", Feather.PLAY, workspace.solving()::solve), "solve")),
                "top-bar");
        BorderPane root = new BorderPane(layers, top, null, null, new Sidebar(workspace));
        root.rightProperty().bind(workspace.sidePanelProperty());
        Scene scene = new Scene(root, 1280, 720);
        scene.getStylesheets()
                .add(Objects.requireNonNull(Workbench.class.getResource("shell.css"))
                        .toExternalForm());
        for (Feature feature : features) {
            feature.pages(workspace).forEach(page -> pages.put(page.id(), page));
            feature.stylesheet().ifPresent(sheet -> scene.getStylesheets().add(sheet.toExternalForm()));
        }
        workspace.themeProperty().subscribe(theme -> Application.setUserAgentStylesheet(theme.stylesheet()));
        workspace.pageProperty().subscribe(this::show);
        stage.setTitle("Sojourn");
        stage.setScene(scene);
    }

    public Workspace workspace() {
        return workspace;
    }

    private void show(PageId id) {
        Page page = pages.get(id);
        if (page != null && !built.containsKey(id)) {
            built.put(id, page.builder().get());
        }
        pageArea.setCenter(built.get(id));
    }
}
