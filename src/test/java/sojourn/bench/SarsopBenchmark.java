package sojourn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Sojourn beside SARSOP, one after the other, each in a process of its own. */
public final class SarsopBenchmark {
    /** A row of SARSOP's table: time, trials, backups, lower bound, upper bound, and three more. */
    private static final Pattern BOUNDS =
            Pattern.compile("(?m)^ *[\\d.]+ +\\d+ +\\d+ +(\\S+) +(\\S+) +\\S+ +\\d+ +\\d+ *$");

    private SarsopBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length < 2) {
            System.err.println("Usage: bench/run Sarsop PATH-OF-POMDPSOL MODEL...");
            System.exit(2);
        }
        Measured.row("Model | SARSOP, 30 s | Gap | Sojourn, 3 s | Sojourn, 30 s | Gap | Memory | Longest overrun");
        Path policy = Files.createTempFile("sojourn-bench", ".policy");
        try {
            for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
                Measured peer =
                        Measured.run(List.of(arguments[0], name, "--timeout", "30", "--output", policy.toString()));
                double[] bounds = BOUNDS.matcher(peer.out())
                        .results()
                        .map(row -> new double[] {Double.parseDouble(row.group(1)), Double.parseDouble(row.group(2))})
                        .reduce((earlier, later) -> later)
                        .orElseThrow();
                Measured brief = Measured.solve(Path.of(name), "--time-limit", "3");
                Measured full = Measured.solve(Path.of(name), "--time-limit", "30");
                Measured.row(
                        "%s | %.6g to %.6g | %.3g | %.6g | %.6g to %.6g | %.3g | %.0f MB | %.0f ms",
                        Path.of(name).getFileName(),
                        bounds[0],
                        bounds[1],
                        bounds[1] - bounds[0],
                        brief.number("value"),
                        full.number("value"),
                        full.number("bound"),
                        full.number("bound") - full.number("value"),
                        full.peakMegabytes(),
                        1000 * Math.max(0, Math.max(brief.number("seconds") - 3, full.number("seconds") - 30)));
            }
        } finally {
            Files.delete(policy);
        }
    }
}
