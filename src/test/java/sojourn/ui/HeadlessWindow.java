package sojourn.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;

/** The workbench without a display, for the programs that measure it or take its pictures. */
public class HeadlessWindow extends WindowTest {
    static {
        System.setProperty("testfx.robot", "glass");
        System.setProperty("testfx.headless", "true");
        System.setProperty("headless.geometry", "1600x1000-32");
        System.setProperty("prism.order", "sw");
        System.setProperty("java.awt.headless", "true");
    }

    /** Opens the window with a fresh home, does the work, and ends the process. */
    protected final void runAndExit(Runnable work) throws IOException, TimeoutException {
        int status = 1;
        try {
            openWindow(Files.createTempDirectory(Files.createDirectories(Path.of("target")), "home"));
            work.run();
            closeWindow();
            status = 0;
        } catch (RuntimeException | AssertionError e) {
            e.printStackTrace();
        } finally {
            System.exit(status);
        }
    }
}
