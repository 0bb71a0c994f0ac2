package sojourn.ui.whatif;

import java.util.function.Consumer;
import sojourn.model.BadInputException;
import sojourn.solver.Monitor;
import sojourn.ui.common.Job;
import sojourn.ui.shell.Workspace;

/** What the studies share about solving in the background. */
final class Solves {
    private Solves() {}

    static Monitor endedBy(Job job) {
        return new Monitor() {
            @Override
            public boolean isCancelled() {
                return job.isRequested();
            }
        };
    }

    /** Puts bad input into a line of the page, and shows any other failure in a dialog. */
    static Consumer<Throwable> reporting(Workspace workspace, Consumer<String> line) {
        return failure -> {
            if (failure instanceof BadInputException bad) {
                int more = bad.lines().size() - 1;
                line.accept(bad.lines().get(0) + (more > 0 ? " (and " + more + " more)" : ""));
            } else {
                workspace.showError("The model could not be solved", failure);
            }
        };
    }
}
