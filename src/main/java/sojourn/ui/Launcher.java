package sojourn.ui;

import java.nio.file.Path;
import java.util.Optional;
import sojourn.model.BadInputException;

/** Opens the window. */
public final class Launcher {
    private Launcher() {}

    /**
     * Shows the workbench, with a model or a policy if a file is given, and returns when it is closed.
     *
     * @throws BadInputException saying what to install if no window can be opened
     */
    public static void open(Optional<Path> file) {
        throw new BadInputException("this build has no window; see \"sojourn --help\"");
    }
}
