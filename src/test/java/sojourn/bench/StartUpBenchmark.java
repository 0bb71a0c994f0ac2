package sojourn.bench;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import javafx.beans.Observable;
import javafx.stage.Window;
import sojourn.ui.Launcher;

/** Prints how long after the JVM's start the window is laid out. It needs a display, as from {@code xvfb-run}. */
public final class StartUpBenchmark {
    private StartUpBenchmark() {}

    public static void main(String[] arguments) {
        System.setProperty("sojourn.home", "target/start-up-home");
        Window.getWindows()
                .addListener((Observable change) -> Window.getWindows()
                        .forEach(window -> window.getScene().addPostLayoutPulseListener(() -> {
                            long shown = System.currentTimeMillis();
                            System.out.println("window after "
                                    + (shown
                                            - ManagementFactory.getRuntimeMXBean()
                                                    .getStartTime()) + " ms");
                            Runtime.getRuntime().halt(0);
                        })));
        Launcher.open(Optional.empty());
    }
}
