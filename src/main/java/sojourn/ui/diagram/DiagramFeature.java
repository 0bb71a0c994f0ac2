package sojourn.ui.diagram;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workspace;

/** The page of state-transition diagrams. */
public final class DiagramFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of(new Page(PageId.DIAGRAM, () -> new DiagramPage(workspace).build()));
    }
}
