package sojourn.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import sojourn.Internal;

/** Finds the name that was probably meant. */
@Internal
public final class NearMatch {
    private static final int MOST_CANDIDATES = 5000;
    private static final int LONGEST_QUOTED = 60;

    private NearMatch() {}

    public static Optional<String> of(String typed, Collection<String> known) {
        DamerauLevenshteinDistance distance =
                new DamerauLevenshteinDistance(Math.min(4, Math.max(1, typed.length() / 3)));
        String wanted = typed.strip().toLowerCase(Locale.ROOT);
        ToDoubleFunction<String> edits = name -> distance.apply(wanted, name.toLowerCase(Locale.ROOT));
        return known.stream()
                .limit(MOST_CANDIDATES)
                .filter(name -> edits.applyAsDouble(name) >= 0 && edits.applyAsDouble(name) < name.length())
                .min(Comparator.comparingDouble(edits));
    }

    /** Says that a name is unknown, with the near match, or else the choices when they are few. */
    public static String unknown(String noun, String typed, Collection<String> known) {
        String choices = known.isEmpty() || known.size() > 14 ? "" : " (known: " + String.join(", ", known) + ")";
        return "unknown " + noun + " " + quoted(typed)
                + of(typed, known)
                        .map(match -> "; did you mean \"" + match + "\"?")
                        .orElse(choices);
    }

    /** What was typed, for a message: in quotation marks, and cut short if it is long. */
    public static String quoted(String typed) {
        return "\"" + (typed.length() > LONGEST_QUOTED ? typed.substring(0, LONGEST_QUOTED - 3) + "..." : typed) + "\"";
    }
}
