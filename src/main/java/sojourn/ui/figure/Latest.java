package sojourn.ui.figure;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sojourn.ui.common.Tasks;

/**
 * Does work in the background, one piece at a time. While a piece is under way, only the newest of those asked for is
 * kept, so that dragging never piles up work. Calls and deliveries are on the window's thread.
 */
public final class Latest {
    private final Tasks tasks;
    private final Consumer<Throwable> onFailure;
    private @Nullable Runnable waiting;
    private boolean running;

    public Latest(Consumer<Throwable> onFailure) {
        this(Tasks.inBackground(), onFailure);
    }

    public Latest(Tasks tasks, Consumer<Throwable> onFailure) {
        this.tasks = tasks;
        this.onFailure = onFailure;
    }

    public <T> void run(Supplier<T> work, Consumer<T> deliver) {
        waiting = () -> tasks.run(
                "",
                job -> work.get(),
                result -> finish(() -> deliver.accept(result)),
                failure -> finish(() -> onFailure.accept(failure)));
        startNext();
    }

    public boolean isIdle() {
        return !running;
    }

    private void finish(Runnable delivery) {
        try {
            delivery.run();
        } finally {
            running = false;
            startNext();
        }
    }

    private void startNext() {
        Runnable next = waiting;
        if (!running && next != null) {
            running = true;
            waiting = null;
            next.run();
        }
    }
}
