package sojourn.figure.laws;

import java.util.Collection;
import java.util.stream.Collectors;
import sojourn.law.Law;

/**
 * A law in a plot.
 *
 * @param colour an index into the style's series
 * @param faint whether it is there only for comparison
 */
public record Curve(String name, Law law, int colour, boolean faint) {
    private static final int MOST_NAMES = 3;

    /** Names a curve after the things that share its law. */
    public static String nameFor(Collection<String> names) {
        String first =
                names.stream().limit(names.size() > MOST_NAMES ? 1 : MOST_NAMES).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? first + " and " + (names.size() - 1) + " more" : first;
    }
}
