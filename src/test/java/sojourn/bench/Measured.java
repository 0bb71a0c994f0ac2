package sojourn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sojourn.io.json.JsonInput;

/**
 * One run of another process.
 *
 * @param peakMegabytes the most resident memory that it had; NaN where the system does not say
 */
record Measured(String out, double seconds, double peakMegabytes) {
    /** Runs {@code sojourn solve --json} through the launcher, in a JVM of its own. */
    static Measured solve(Path model, String... options) throws IOException, InterruptedException {
        return run(Stream.concat(Stream.of("./sojourn", "solve", model.toString(), "--json"), Stream.of(options))
                .toList());
    }

    static Measured run(List<String> command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("sojourn-bench", ".txt");
        try {
            long started = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(out.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            double peak = Double.NaN;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                peak = peakOf(process).orElse(peak);
            }
            if (process.exitValue() != 0) {
                throw new IOException(command + " ended with status " + process.exitValue());
            }
            return new Measured(Files.readString(out), (System.nanoTime() - started) / 1e9, peak);
        } finally {
            Files.delete(out);
        }
    }

    private static OptionalDouble peakOf(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .findFirst();
        } catch (IOException endedOrNotLinux) {
            return OptionalDouble.empty();
        }
    }

    double number(String key) {
        return Double.parseDouble(JsonInput.peek(out, key).orElseThrow());
    }

    double gapInPercent() {
        return 100 * Math.abs(number("bound") / number("value") - 1);
    }

    static double median(DoubleStream figures) {
        double[] sorted = figures.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    /** Prints a row of a Markdown table. */
    static void row(String format, Object... cells) {
        System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
    }
}
