package sojourn.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import sojourn.Internal;

/** A kind of file that Sojourn writes, as a file chooser or a command offers it. */
@Internal
public interface FileFormat {
    /** What a format is called, and the endings of its files with spaces between them. */
    record Naming(String title, String extensions) {}

    Naming naming();

    /** Like "POMDPX, for SARSOP". */
    default String title() {
        return naming().title;
    }

    /** In lower case and with their dots, the usual one first. */
    default List<String> extensions() {
        return List.of(naming().extensions.split(" "));
    }

    /** The format that a file's name asks for, in any letter case, and perhaps with {@code .gz} behind it. */
    static <F extends FileFormat> Optional<F> byName(Path file, List<F> formats) {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return formats.stream()
                .filter(format -> format.extensions().stream().anyMatch(name::endsWith))
                .findFirst();
    }
}
