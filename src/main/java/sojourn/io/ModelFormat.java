package sojourn.io;

import sojourn.Internal;

/** The formats of model files. All are read and written. */
public enum ModelFormat implements FileFormat {
    POSMDP("Sojourn model", ".posmdp"),
    POMDP("POMDP file, for pomdp-solve and most other solvers", ".pomdp"),
    POMDPX("POMDPX, for SARSOP", ".pomdpx");

    @SuppressWarnings("ImmutableEnumChecker") // A record of two strings.
    private final Naming naming;

    ModelFormat(String title, String extensions) {
        naming = new Naming(title, extensions);
    }

    @Internal
    @Override
    public Naming naming() {
        return naming;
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
