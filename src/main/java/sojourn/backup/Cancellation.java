package sojourn.backup;

import java.util.concurrent.CancellationException;

/** Lets long work be ended from outside. Any thread may ask. */
@FunctionalInterface
public interface Cancellation {
    Cancellation NEVER = () -> false;

    boolean isRequested();

    /** Throws {@link CancellationException} if the work should end. */
    default void check() {
        if (isRequested()) {
            throw new CancellationException();
        }
    }
}
