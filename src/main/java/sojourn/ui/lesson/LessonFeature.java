package sojourn.ui.lesson;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.Workspace;

/** The guided lessons. */
public final class LessonFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of();
    }
}
