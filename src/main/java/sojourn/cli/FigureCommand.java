package sojourn.cli;

import picocli.CommandLine.Command;

/** {@code sojourn figure}. */
@Command(name = "figure", hidden = true)
final class FigureCommand extends Subcommand {
    @Override
    public void run() {
        throw wrongCall("this build has no figure command");
    }
}
