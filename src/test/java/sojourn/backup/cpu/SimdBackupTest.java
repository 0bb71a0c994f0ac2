package sojourn.backup.cpu;

import org.junit.jupiter.api.AfterEach;
import sojourn.backup.Backup;
import sojourn.backup.BackupContract;
import sojourn.backup.cpu.simd.SimdKernel;
import sojourn.dynamics.Dynamics;

class SimdBackupTest extends BackupContract {
    private final Crew crew = new Crew(3);

    @AfterEach
    void dismissCrew() {
        crew.close();
    }

    @Override
    protected Backup open(Dynamics dynamics) {
        return new CpuBackup(dynamics, crew, SimdKernel::new);
    }
}
