package sojourn.ui.common;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Runs work away from the window's thread, and hands its result back there. */
public final class Tasks {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "background");
        thread.setDaemon(true);
        return thread;
    });

    private final Executor background;
    private final Executor foreground;
    private final ObservableList<Job> running = FXCollections.observableArrayList();
    private BiConsumer<String, Throwable> onFailure = (title, failure) -> {
        throw new IllegalStateException(title, failure);
    };

    public Tasks(Executor background, Executor foreground) {
        this.background = background;
        this.foreground = foreground;
    }

    public static Tasks inBackground() {
        return new Tasks(THREADS, Platform::runLater);
    }

    /** Does everything at once, so that a view model can be tested without a window. */
    public static Tasks sameThread() {
        return new Tasks(Runnable::run, Runnable::run);
    }

    /** Says who hears of failures that the caller does not handle, with the job's title. */
    public void setOnFailure(BiConsumer<String, Throwable> listener) {
        onFailure = listener;
    }

    /**
     * Starts work, whose failure is shown to the user. A cancelled job delivers nothing.
     *
     * @param title like "Simulating", shown in the status bar with progress and Cancel; empty to show nothing
     */
    public <T> Job run(String title, Function<Job, T> work, Consumer<T> done) {
        return run(title, work, done, failure -> onFailure.accept(title, failure));
    }

    /** Starts work, whose failure the caller handles. */
    public <T> Job run(String title, Function<Job, T> work, Consumer<T> done, Consumer<Throwable> failed) {
        Job job = new Job(title, foreground);
        running.add(job);
        background.execute(() -> {
            Runnable outcome = attempt(job, work, done, failed);
            foreground.execute(() -> {
                try {
                    job.finish();
                    if (!job.isRequested()) {
                        outcome.run();
                    }
                } finally {
                    running.remove(job);
                }
            });
        });
        return job;
    }

    /** The jobs under way. */
    public ObservableList<Job> running() {
        return running;
    }

    private static <T> Runnable attempt(Job job, Function<Job, T> work, Consumer<T> done, Consumer<Throwable> failed) {
        try {
            T result = work.apply(job);
            return () -> done.accept(result);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return () -> failed.accept(e);
        }
    }
}
