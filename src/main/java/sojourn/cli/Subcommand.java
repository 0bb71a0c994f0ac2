package sojourn.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every subcommand has: its two streams, and a way to refuse a wrong call. */
abstract class Subcommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    /** For results. */
    final PrintWriter out() {
        return line().getOut();
    }

    /** For progress and messages. */
    final PrintWriter err() {
        return line().getErr();
    }

    final CommandLine.ParameterException wrongCall(String message) {
        return new CommandLine.ParameterException(line(), message);
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private CommandLine line() {
        return Objects.requireNonNull(spec).commandLine();
    }
}
