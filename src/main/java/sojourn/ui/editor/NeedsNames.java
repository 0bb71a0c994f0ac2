package sojourn.ui.editor;

import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workspace;

/** Stands in for a table until the model has the states and actions that make its sides. */
final class NeedsNames {
    private NeedsNames() {}

    static Node around(Workspace workspace, Node table) {
        VBox holder = Layouts.growing(new VBox());
        Layouts.growing(table);
        workspace
                .modelProperty()
                .map(model -> model.states().count() == 0
                        ? PageId.STATES
                        : model.actions().isEmpty() ? PageId.ACTIONS : PageId.TRANSITIONS)
                .subscribe(next ->
                        holder.getChildren().setAll(next == PageId.TRANSITIONS ? table : advice(workspace, next)));
        return holder;
    }

    private static Node advice(Workspace workspace, PageId page) {
        String missing = page.title().toLowerCase(Locale.ROOT);
        Node[] buttons = workspace.pageProperty().get() == page && page == PageId.ACTIONS
                ? new Node[0]
                : new Node[] {Controls.button("Go to " + page.title(), Feather.ARROW_RIGHT, () -> workspace.goTo(page))
                };
        return Layouts.growing(Layouts.empty(
                page.icon(),
                "There are no " + missing + " yet",
                "This table appears once the model has states and actions.",
                buttons));
    }
}
