package sojourn.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import sojourn.dynamics.Dynamics;
import sojourn.io.ModelFiles;
import sojourn.policy.Settings;
import sojourn.solver.Monitor;
import sojourn.solver.Solver;

/** For each model given: what a second thread gains, and how soon Cancel acts. */
public final class ResponseBenchmark {
    private static final int RUNS = 9;
    private static final int CANCELS = 8;

    private ResponseBenchmark() {}

    public static void main(String[] arguments) {
        Measured.row("Model | Iterations | One thread | Two threads | Ratio | Slowest cancel");
        for (String name : arguments) {
            Dynamics dynamics = Dynamics.of(ModelFiles.read(Path.of(name)));
            // This run warms the JVM, and finds an amount of work that takes a few seconds.
            int iterations = Solver.solve(
                            dynamics, Settings.builder().timeLimit(5.0).build(), Monitor.NONE)
                    .summary()
                    .iterations();
            double[][] seconds = new double[2][RUNS];
            for (int run = 0; run < 2 * RUNS; run++) {
                Settings settings = Settings.builder()
                        .iterations(iterations)
                        .threads(1 + run % 2)
                        .build();
                seconds[run % 2][run / 2] =
                        Solver.solve(dynamics, settings, Monitor.NONE).summary().seconds();
            }
            double one = Measured.median(Arrays.stream(seconds[0]));
            double two = Measured.median(Arrays.stream(seconds[1]));
            double slowest = IntStream.range(0, CANCELS)
                    .mapToDouble(i -> cancelDelay(dynamics, two * Math.pow(0.55, i)))
                    .max()
                    .orElseThrow();
            Measured.row(
                    "%s | %d | %.2f s | %.2f s | %.2f | %.0f ms",
                    Path.of(name).getFileName(), iterations, one, two, one / two, 1000 * slowest);
        }
    }

    private static double cancelDelay(Dynamics dynamics, double afterSeconds) {
        long cancelAt = System.nanoTime() + (long) (afterSeconds * 1e9);
        Solver.solve(dynamics, Settings.DEFAULT, new Monitor() {
            @Override
            public boolean isCancelled() {
                return System.nanoTime() - cancelAt >= 0;
            }
        });
        return (System.nanoTime() - cancelAt) / 1e9;
    }
}
