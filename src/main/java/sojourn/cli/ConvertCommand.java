package sojourn.cli;

import picocli.CommandLine.Command;

/** {@code sojourn convert}. */
@Command(name = "convert", hidden = true)
final class ConvertCommand extends Subcommand {
    @Override
    public void run() {
        throw wrongCall("this build has no convert command");
    }
}
