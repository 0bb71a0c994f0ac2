package sojourn.ui.common;

import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import org.jspecify.annotations.Nullable;

/** Room for one background job: starting another cancels the one before. */
public final class JobSlot {
    private final Tasks tasks;
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private @Nullable Job job;
    private int started;

    public JobSlot(Tasks tasks) {
        this.tasks = tasks;
    }

    /** As {@link Tasks#run(String, Function, Consumer, Consumer)}. */
    public <T> void run(String title, Function<Job, T> work, Consumer<T> done, Consumer<Throwable> failed) {
        cancel();
        int mine = ++started;
        busy.set(true);
        Job next = tasks.run(title, work, afterFreeing(done), afterFreeing(failed));
        // On a same-thread executor it has ended by now, and may have started another.
        if (mine == started && busy.get()) {
            job = next;
            // A job that is cancelled from the status bar delivers nothing.
            next.runningProperty().addListener((property, before, now) -> {
                if (mine == started) {
                    busy.set(false);
                }
            });
        }
    }

    private <T> Consumer<T> afterFreeing(Consumer<T> receiver) {
        return outcome -> {
            busy.set(false);
            receiver.accept(outcome);
        };
    }

    public void cancel() {
        started++;
        if (job != null) {
            job.cancel();
            job = null;
        }
        busy.set(false);
    }

    public boolean isBusy() {
        return busy.get();
    }

    public ReadOnlyBooleanProperty busyProperty() {
        return busy.getReadOnlyProperty();
    }
}
