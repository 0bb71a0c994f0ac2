package sojourn.ui.figure;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Does work away from the JavaFX thread, one piece at a time. While a piece is under way, only the newest of those
 * asked for is kept. All calls, and all deliveries, are on the JavaFX thread.
 */
public final class Latest {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "figures");
        thread.setDaemon(true);
        return thread;
    });

    private final Consumer<Throwable> onFailure;
    private @Nullable Runnable waiting;
    private boolean running;

    public Latest(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    public <T> void run(Supplier<T> work, Consumer<T> deliver) {
        waiting = () -> {
            Runnable outcome = attempt(work, deliver);
            Platform.runLater(() -> {
                running = false;
                startNext();
                outcome.run();
            });
        };
        startNext();
    }

    public boolean isIdle() {
        return !running;
    }

    private <T> Runnable attempt(Supplier<T> work, Consumer<T> deliver) {
        try {
            T result = work.get();
            return () -> deliver.accept(result);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            return () -> onFailure.accept(e);
        }
    }

    private void startNext() {
        if (!running && waiting != null) {
            running = true;
            THREADS.execute(waiting);
            waiting = null;
        }
    }
}
