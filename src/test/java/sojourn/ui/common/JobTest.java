package sojourn.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class JobTest {
    @Test
    @Timeout(60)
    void cancellingInterruptsWorkThatAllowsItAndLeavesTheThreadFitForMore() throws Exception {
        CountDownLatch begun = new CountDownLatch(1);
        Job job = new Job("Opening", Runnable::run);
        FutureTask<Boolean> stillInterrupted = new FutureTask<>(() -> {
            job.interruptibly(() -> {
                begun.countDown();
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
                return "";
            });
            return Thread.interrupted();
        });
        new Thread(stillInterrupted).start();
        begun.await();

        job.cancel();

        assertThat(job.runningProperty().get()).isFalse();
        assertThat(stillInterrupted.get()).isFalse();
    }
}
