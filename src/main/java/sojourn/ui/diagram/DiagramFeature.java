package sojourn.ui.diagram;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.Workspace;

/** The page of transition diagrams. */
public final class DiagramFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of();
    }
}
