package sojourn.backup.cuda;

import sojourn.backup.Backup;
import sojourn.dynamics.Dynamics;

/**
 * An NVIDIA GPU that has passed its check.
 *
 * @param ordinal its number in the driver
 * @param description its name, generation and memory, for the user
 */
public record Gpu(int ordinal, String description, int multiprocessors) {
    /**
     * Opens a backup on it. That and every later call may throw {@link GpuException}, after which only closing works.
     */
    public Backup open(Dynamics dynamics) {
        Context context = new Context(this);
        boolean opened = false;
        try {
            Backup backup = new CudaBackup(dynamics, context);
            opened = true;
            return backup;
        } finally {
            if (!opened) {
                context.close();
            }
        }
    }
}
