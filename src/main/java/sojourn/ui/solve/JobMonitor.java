package sojourn.ui.solve;

import sojourn.solver.Monitor;
import sojourn.ui.common.Job;

/** Ends a solve when its background job is cancelled. */
public record JobMonitor(Job job) implements Monitor {
    @Override
    public boolean isCancelled() {
        return job.isRequested();
    }
}
