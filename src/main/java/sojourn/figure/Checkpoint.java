package sojourn.figure;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Lets slow drawing end early once nobody waits for it. Each thread has its own, which by default ends nothing. */
public final class Checkpoint {
    private static final ThreadLocal<Checkpoint> CURRENT = ThreadLocal.withInitial(() -> new Checkpoint(() -> false));

    private final BooleanSupplier unwanted;

    private Checkpoint(BooleanSupplier unwanted) {
        this.unwanted = unwanted;
    }

    /**
     * Does work on this thread.
     *
     * @throws CancellationException if the work passes its checkpoint when it is no longer wanted
     */
    public static <T> T guarding(Supplier<T> work, BooleanSupplier unwanted) {
        CURRENT.set(new Checkpoint(unwanted));
        try {
            return work.get();
        } finally {
            CURRENT.remove();
        }
    }

    /** This thread's. Work that is spread over other threads takes it along. */
    public static Checkpoint current() {
        return CURRENT.get();
    }

    /** Throws {@link CancellationException} if the work should end. */
    public void pass() {
        if (unwanted.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
