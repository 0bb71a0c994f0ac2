package sojourn.ui.solve;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workspace;

/** The page on which a solve is set up and watched. */
public final class SolveFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of(new Page(PageId.SOLVE, () -> new SolvePage(workspace).root()));
    }
}
