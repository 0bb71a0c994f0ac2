package sojourn.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A kind of file that Sojourn writes, as a file chooser or a command offers it. */
public interface FileFormat {
    /** Like "POMDPX, for SARSOP". */
    String title();

    /** In lower case and with their dots, the usual one first. */
    List<String> extensions();

    /** The format that a file's name asks for, in any letter case, and perhaps with {@code .gz} behind it. */
    static <F extends FileFormat> Optional<F> byName(Path file, List<F> formats) {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return formats.stream()
                .filter(format -> format.extensions().stream().anyMatch(name::endsWith))
                .findFirst();
    }
}
