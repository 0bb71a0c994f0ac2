package sojourn.cli;

import picocli.CommandLine.Command;

/** {@code sojourn simulate}. */
@Command(name = "simulate", hidden = true)
final class SimulateCommand extends Subcommand {
    @Override
    public void run() {
        throw wrongCall("this build has no simulate command");
    }
}
