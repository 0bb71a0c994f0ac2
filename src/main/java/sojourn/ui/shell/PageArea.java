package sojourn.ui.shell;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;

/** Shows the workspace's page, building each when it is first wanted. */
final class PageArea extends BorderPane {
    private final Map<PageId, Page> pages = new EnumMap<>(PageId.class);
    private final Map<PageId, Node> built = new EnumMap<>(PageId.class);

    PageArea(Workspace workspace, List<Feature> features) {
        setId("page-area");
        setMinSize(0, 0);
        // A page that needs more room than there is must not paint over the bars.
        javafx.scene.shape.Rectangle clip = new javafx.scene.shape.Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        features.forEach(feature -> feature.pages(workspace).forEach(page -> pages.put(page.id(), page)));
        workspace.pageProperty().subscribe(this::show);
    }

    private void show(PageId id) {
        Page page = pages.get(id);
        if (page != null && !built.containsKey(id)) {
            built.put(id, page.builder().get());
        }
        setCenter(built.get(id));
    }
}
