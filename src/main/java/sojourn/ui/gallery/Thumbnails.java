package sojourn.ui.gallery;

import java.util.ArrayDeque;
import java.util.Deque;
import sojourn.figure.policy.PolicyPicture;
import sojourn.model.Model;
import sojourn.policy.Settings;
import sojourn.solver.Solver;
import sojourn.ui.figure.FigureView;
import sojourn.ui.workspace.PageId;
import sojourn.ui.workspace.Workspace;

/**
 * The gallery's pictures: each sample's real policy, from a short solve. They are made in turn, and only while the
 * gallery is on the screen, which leaves the processor to the sample that is clicked.
 */
final class Thumbnails {
    static final Settings QUICK = Settings.builder()
            .gap(0.003)
            .iterations(30)
            .threads(1)
            .backend(Settings.Backend.CPU)
            .build();

    private final Workspace workspace;
    private final Deque<Wanted> waiting = new ArrayDeque<>();
    private boolean busy;

    private record Wanted(Model sample, FigureView view) {}

    Thumbnails(Workspace workspace) {
        this.workspace = workspace;
        workspace.pageProperty().addListener((property, before, now) -> next());
    }

    void add(Model sample, FigureView view) {
        waiting.add(new Wanted(sample, view));
        next();
    }

    private void next() {
        if (!busy && !waiting.isEmpty() && workspace.pageProperty().get() == PageId.GALLERY) {
            busy = true;
            Wanted wanted = waiting.remove();
            workspace
                    .tasks()
                    .run(
                            "",
                            job -> PolicyPicture.of(Solver.solve(wanted.sample(), QUICK))
                                    .thumbnail(),
                            picture -> {
                                wanted.view().setFigure(picture);
                                busy = false;
                                next();
                            });
        }
    }
}
