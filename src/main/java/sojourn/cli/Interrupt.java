package sojourn.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns Ctrl-C into a request to stop, and holds the process back until the command has written what it has. */
final class Interrupt {
    private static final int PATIENCE_SECONDS = 120;
    private static final CountDownLatch COMMAND_ENDED = new CountDownLatch(1);
    private static final AtomicBoolean WATCHING = new AtomicBoolean();
    private static volatile boolean requested;
    private static volatile int status;

    private Interrupt() {}

    /** From now on, Ctrl-C waits for the command. */
    static void watch() {
        if (!WATCHING.getAndSet(true)) {
            Runtime.getRuntime().addShutdownHook(new Thread(Interrupt::waitForCommand));
        }
    }

    static boolean isRequested() {
        return requested;
    }

    static void release(int exitStatus) {
        status = exitStatus;
        COMMAND_ENDED.countDown();
    }

    private static void waitForCommand() {
        requested = true;
        try {
            if (COMMAND_ENDED.getCount() > 0 && COMMAND_ENDED.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                // The command gave its result, so its status counts and not the signal's.
                Runtime.getRuntime().halt(status);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
