package sojourn.model;

import java.util.concurrent.CancellationException;
import sojourn.Internal;

/** Lets the reading or checking of a large model end soon after its thread is interrupted. */
@Internal
public final class Interruption {
    private Interruption() {}

    /** Throws {@link CancellationException} if this thread is interrupted, and leaves it so. */
    public static void heed() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}
