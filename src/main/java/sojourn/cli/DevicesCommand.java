package sojourn.cli;

import picocli.CommandLine.Command;
import sojourn.solver.Backends;

/** {@code sojourn devices}. */
@Command(
        name = "devices",
        description = "Lists the devices that can solve, and says why a GPU cannot be used.",
        footer = "  sojourn devices")
final class DevicesCommand extends Subcommand {
    @Override
    public void run() {
        for (Backends.Device device : Backends.devices()) {
            out().printf(
                            "%-5s %-14s %s%n",
                            device.backend().key(),
                            device.usable() ? "available" : "not available",
                            device.description());
        }
    }
}
