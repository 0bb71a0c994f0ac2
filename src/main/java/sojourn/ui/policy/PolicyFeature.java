package sojourn.ui.policy;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.NeedsPolicy;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workspace;

/** The page that shows a policy. */
public final class PolicyFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of(new Page(
                PageId.POLICY,
                () -> NeedsPolicy.around(
                        workspace, "see what to do at every belief", new PolicyPage(workspace).node())));
    }
}
