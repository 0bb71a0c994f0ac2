package sojourn.ui.gallery;

import java.util.HashMap;
import java.util.Map;
import sojourn.figure.Figure;
import sojourn.figure.policy.PolicyPicture;
import sojourn.model.Model;
import sojourn.policy.Settings;
import sojourn.solver.Solver;

/** The gallery's pictures: each sample's real policy, from a short solve that is made once. */
final class Thumbnails {
    private static final Settings QUICK = Settings.builder()
            .gap(0.01)
            .timeLimit(2.0)
            .threads(1)
            .backend(Settings.Backend.CPU)
            .build();
    private static final Map<Model, Figure> MADE = new HashMap<>();

    private Thumbnails() {}

    /** One at a time, which leaves the other cores to the window and to the sample that is clicked. */
    static synchronized Figure of(Model sample) {
        return MADE.computeIfAbsent(
                sample, model -> PolicyPicture.of(Solver.solve(model, QUICK)).thumbnail());
    }
}
