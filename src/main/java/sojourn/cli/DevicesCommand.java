package sojourn.cli;

import picocli.CommandLine.Command;

/** {@code sojourn devices}. */
@Command(name = "devices", hidden = true)
final class DevicesCommand extends Subcommand {
    @Override
    public void run() {
        throw wrongCall("this build has no devices command");
    }
}
