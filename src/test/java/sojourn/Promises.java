package sojourn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** Compares what the program offers with a saved list of what it has promised. */
public final class Promises {
    private Promises() {}

    /** Fails if a promise is broken, and also if something new would become a promise unnoticed. */
    public static void assertKept(String list, Collection<String> offered) throws IOException {
        Path file = Path.of("src/test/resources/promised", list);
        List<String> promised = Files.readAllLines(file);
        assertThat(without(promised, offered))
                .withFailMessage(() -> "These promises of %s are broken:%n%s"
                        .formatted(file, String.join("\n", without(promised, offered))))
                .isEmpty();
        assertThat(without(offered, promised))
                .withFailMessage(() -> "Add these lines to %s, if they are to be promised for ever:%n%s"
                        .formatted(file, String.join("\n", without(offered, promised))))
                .isEmpty();
    }

    private static List<String> without(Collection<String> lines, Collection<String> others) {
        return lines.stream().filter(line -> !others.contains(line)).sorted().toList();
    }
}
