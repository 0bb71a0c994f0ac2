package sojourn.ui.play;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workspace;

/** The pages on which a policy is played and evaluated. */
public final class PlayFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of(
                new Page(PageId.PLAY, () -> new PlayPage(workspace).build()),
                new Page(PageId.EVALUATE, () -> new EvaluatePage(workspace).build()));
    }
}
