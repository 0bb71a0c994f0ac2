package sojourn.io.exchange;

import sojourn.model.BadInputException;

/** A place in a file. It is put into words only when there is something to say about it. */
@FunctionalInterface
public interface Place {
    /** Like "line 3, column 14". */
    String words();

    default BadInputException refusal(String cause) {
        return new BadInputException(words() + ": " + cause);
    }

    static Place at(int line, int column) {
        return () -> "line " + line + ", column " + column;
    }

    static Place in(String text, int offset) {
        return () -> {
            int line = 1;
            int lineStart = 0;
            for (int i = 0; i < offset; i++) {
                if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) {
                    line++;
                    lineStart = i + 1;
                }
            }
            return at(line, offset - lineStart + 1).words();
        };
    }
}
