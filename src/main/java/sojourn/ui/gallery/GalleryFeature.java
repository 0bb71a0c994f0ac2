package sojourn.ui.gallery;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workspace;

/** The page on which the window opens. */
public final class GalleryFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of(new Page(PageId.GALLERY, () -> new GalleryPage(workspace).root()));
    }
}
