package sojourn.bench;

import java.nio.file.Path;
import java.util.Locale;
import sojourn.dynamics.ModelCheck;
import sojourn.io.ModelFiles;
import sojourn.model.BadInputException;
import sojourn.model.Table;

/** Prints how long each model file takes to read and to check, and the memory that it then holds. */
public final class ReadingBenchmark {
    private ReadingBenchmark() {}

    public static void main(String[] files) {
        for (String file : files) {
            try {
                measure(Path.of(file));
            } catch (BadInputException e) {
                System.out.println(e.lines().get(0));
            }
        }
    }

    private static void measure(Path file) {
        long started = System.nanoTime();
        ModelFiles.Loaded loaded = ModelFiles.load(file);
        long read = System.nanoTime();
        ModelCheck check = ModelCheck.of(loaded.whole());
        long checked = System.nanoTime();
        System.gc();
        Runtime runtime = Runtime.getRuntime();
        System.out.printf(
                Locale.ROOT,
                "%-28s %7d states %7d rules  read %6.2f s  checked %6.2f s  holds %4d MB  %d warnings, %s%n",
                file.getFileName(),
                loaded.model().states().count(),
                Table.ALL.stream()
                        .mapToInt(table -> loaded.model().rules(table).size())
                        .sum(),
                (read - started) / 1e9,
                (checked - read) / 1e9,
                (runtime.totalMemory() - runtime.freeMemory()) >> 20,
                loaded.warnings().size(),
                check.dynamics() == null ? check.problems().get(0) : "sound");
    }
}
