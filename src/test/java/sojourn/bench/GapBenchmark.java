package sojourn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import sojourn.io.ModelFiles;
import sojourn.model.Model;

/** The proven gap in a fixed time, by another build of Sojourn and by this one in turn, each in a JVM of its own. */
public final class GapBenchmark {
    private static final List<String> STANDARD = List.of(
            "sarsop/Hallway.pomdp",
            "sarsop/Hallway2.pomdp",
            "sarsop/TagAvoid.pomdp",
            "sarsop/RockSample_7_8.pomdpx",
            "nova/tiger_grid.pomdp",
            "nova/aloha_10.pomdp",
            "benchmarks/cheng.D5-1.pomdp",
            "benchmarks/machine.pomdp",
            "benchmarks/milos-aaai97.pomdp",
            "benchmarks/query.s3.pomdp");

    private GapBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length < 2) {
            System.err.println("Usage: bench/run Gap OTHER-LAUNCHER FOLDER-OF-PUBLIC-MODELS");
            System.exit(2);
        }
        String other = arguments[0];
        Measured.row("Model | Limit | The other build | Gap | This build | Gap | Ratio | Took | Memory | Overrun");
        double logRatios = 0;
        for (String name : STANDARD) {
            logRatios += Math.log(compare(other, Path.of(arguments[1], name), 15));
        }
        Measured.row("Geometric mean | | | | | | %.3f | | |", Math.exp(logRatios / STANDARD.size()));
        compare(other, Path.of(arguments[1], "benchmarks/cheng.D5-1.pomdp"), 3);
        Path folder = Files.createTempDirectory("sojourn-bench");
        Model ageing = Ageing.machine(200);
        Model fleet = Ageing.fleet(400);
        for (Model model : List.of(
                ageing,
                ageing.toBuilder().horizon(50).build(),
                ageing.toBuilder().horizon(200).build(),
                fleet,
                fleet.toBuilder().horizon(50).build())) {
            Path file =
                    folder.resolve(model.name() + (model.horizon() == null ? "" : "-" + model.horizon()) + ".posmdp");
            ModelFiles.write(model, file);
            compare(other, file, 10);
            Files.delete(file);
        }
        Files.delete(folder);
    }

    /** Prints a row, and gives this build's gap as a share of the other's. */
    private static double compare(String other, Path model, int seconds) throws IOException, InterruptedException {
        String limit = Integer.toString(seconds);
        Measured theirs = Measured.run(List.of(other, "solve", model.toString(), "--json", "--time-limit", limit));
        Measured ours = Measured.solve(model, "--time-limit", limit);
        double ratio = gap(ours) / gap(theirs);
        Measured.row(
                "%s | %d s | %s | %s | %.3f | %.1f s | %.0f MB | %.0f ms",
                model.getFileName(),
                seconds,
                bounds(theirs),
                bounds(ours),
                ratio,
                ours.number("seconds"),
                ours.peakMegabytes(),
                1000 * Math.max(0, ours.number("seconds") - seconds));
        return ratio;
    }

    private static String bounds(Measured run) {
        return String.format(
                Locale.ROOT, "%.6g to %.6g | %.3g%%", run.number("value"), run.number("bound"), run.gapInPercent());
    }

    private static double gap(Measured run) {
        return Math.abs(run.number("bound") - run.number("value"));
    }
}
