package sojourn.ui.times;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.Workspace;

/** The page of sojourn times. */
public final class TimesFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of();
    }
}
