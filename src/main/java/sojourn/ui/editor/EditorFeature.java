package sojourn.ui.editor;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.Workspace;

/** The pages on which a model is written. */
public final class EditorFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of();
    }
}
