package sojourn;

import sojourn.cli.Commands;
import sojourn.ui.Launcher;

/** The entry point. It joins the two front ends, and loads JavaFX only if the window is wanted. */
@Internal
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(Commands.run(arguments, file -> Launcher.open(file)));
    }
}
