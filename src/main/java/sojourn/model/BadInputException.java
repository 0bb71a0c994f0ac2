package sojourn.model;

import java.util.List;
import sojourn.Internal;

/** Input that cannot be used. Each line names a place and a cause, and is fit to show to the user as it is. */
public class BadInputException extends RuntimeException {
    private final List<String> lines;

    @Internal
    public BadInputException(String message) {
        this(List.of(message));
    }

    @Internal
    public BadInputException(List<String> lines) {
        super(String.join("\n", lines));
        this.lines = List.copyOf(lines);
    }

    /** One line for each fault. */
    public List<String> lines() {
        return lines;
    }

    /** The same lines, each behind the name of the file that they are about. */
    @Internal
    public BadInputException in(Object file) {
        return new BadInputException(
                lines.stream().map(line -> file + ": " + line).toList());
    }
}
