package sojourn.backup.cpu;

import sojourn.backup.Backup;
import sojourn.backup.BackupContract;
import sojourn.backup.cpu.simd.SimdKernel;
import sojourn.dynamics.Dynamics;

class SimdBackupTest extends BackupContract {
    @Override
    protected Backup open(Dynamics dynamics) {
        return new CpuBackup(dynamics, 3, SimdKernel::new);
    }
}
