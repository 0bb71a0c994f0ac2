package sojourn.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The formats of model files. All are read and written. */
public enum ModelFormat implements FileFormat {
    POSMDP("Sojourn model", ".posmdp"),
    POMDP("POMDP file, for pomdp-solve and most other solvers", ".pomdp"),
    POMDPX("POMDPX, for SARSOP", ".pomdpx");

    private final String title;
    private final String extension;

    ModelFormat(String title, String extension) {
        this.title = title;
        this.extension = extension;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<String> extensions() {
        return List.of(extension);
    }

    public static Optional<ModelFormat> byName(Path file) {
        return FileFormat.byName(file, List.of(values()));
    }

    /** The first character tells: JSON may start with a comment, and a list is at least meant as JSON. */
    static ModelFormat ofContent(String text) {
        return switch (text.chars()
                .filter(c -> !Character.isWhitespace(c))
                .findFirst()
                .orElse(' ')) {
            case '{', '[', '/' -> POSMDP;
            case '<' -> POMDPX;
            default -> POMDP;
        };
    }
}
