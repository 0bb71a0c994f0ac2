package sojourn.ui.whatif;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.Workspace;

/** The page on which parameters are varied. */
public final class WhatIfFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of();
    }
}
