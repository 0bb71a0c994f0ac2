package sojourn.solver;

import java.util.Objects;
import java.util.function.Consumer;
import sojourn.backup.Backup;
import sojourn.backup.cpu.CpuBackup;
import sojourn.backup.cpu.Kernel;
import sojourn.dynamics.Dynamics;
import sojourn.model.BadInputException;
import sojourn.policy.Settings;

/** Picks the device for a solve. */
final class Backends {
    private Backends() {}

    /** Opens the back end that the settings ask for. What the user should know of the choice goes to {@code notes}. */
    static Backup open(Dynamics dynamics, Settings settings, Consumer<String> notes) {
        if (settings.backend() == Settings.Backend.CUDA) {
            throw new BadInputException("this build has no CUDA back end; use the CPU");
        }
        int threads = Objects.requireNonNullElse(
                settings.threads(), Runtime.getRuntime().availableProcessors());
        return new CpuBackup(dynamics, threads, Kernel::fastest);
    }
}
