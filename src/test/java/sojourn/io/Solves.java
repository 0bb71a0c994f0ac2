package sojourn.io;

import java.util.concurrent.atomic.AtomicBoolean;
import sojourn.dynamics.Dynamics;
import sojourn.model.Model;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Monitor;
import sojourn.solver.Progress;
import sojourn.solver.Solver;

/** Solves that end by what they have found, never by the clock. */
final class Solves {
    private Solves() {}

    static Policy briefly(Model model, int iterations) {
        return Solver.solve(
                model,
                Settings.builder().iterations(iterations).beliefs(30).threads(1).build());
    }

    /** The default solve, ended as soon as it has reached a value. Its value never falls afterwards. */
    static Policy until(Dynamics dynamics, double value) {
        AtomicBoolean reached = new AtomicBoolean();
        return Solver.solve(dynamics, Settings.DEFAULT, new Monitor() {
            @Override
            public void progress(Progress progress) {
                reached.compareAndSet(false, progress.value() >= value);
            }

            @Override
            public boolean isCancelled() {
                return reached.get();
            }
        });
    }
}
