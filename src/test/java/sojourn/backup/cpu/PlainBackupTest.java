package sojourn.backup.cpu;

import sojourn.backup.Backup;
import sojourn.backup.BackupContract;
import sojourn.dynamics.Dynamics;

class PlainBackupTest extends BackupContract {
    @Override
    protected Backup open(Dynamics dynamics) {
        return new CpuBackup(dynamics, Kernel::plain);
    }
}
