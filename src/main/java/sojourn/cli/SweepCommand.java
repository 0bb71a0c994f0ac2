package sojourn.cli;

import picocli.CommandLine.Command;

/** {@code sojourn sweep}. */
@Command(name = "sweep", hidden = true)
final class SweepCommand extends Subcommand {
    @Override
    public void run() {
        throw wrongCall("this build has no sweep command");
    }
}
