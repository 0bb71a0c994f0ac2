package sojourn.io.exchange;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Names that every other solver takes: an ASCII letter, then letters, digits, {@code _} or {@code -}. */
public final class LegalNames {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]*");
    private static final Set<String> KEYWORDS = Set.of(
            "discount values states actions observations T O R uniform identity reward cost start include exclude reset"
                    .split(" "));

    private LegalNames() {}

    public static boolean isKeyword(String word) {
        return KEYWORDS.contains(word);
    }

    public static boolean isLegal(String name) {
        return NAME.matcher(name).matches() && !isKeyword(name);
    }

    /** Distinct legal names, as near to the given ones as can be. A name that is legal already is kept. */
    public static List<String> of(List<String> names, String prefix) {
        Set<String> reserved = new HashSet<>(names);
        Set<String> used = new HashSet<>();
        List<String> legal = new ArrayList<>(names.size());
        for (String name : names) {
            String stem = isLegal(name) ? name : cleaned(name, prefix);
            String unique = stem;
            for (int n = legal.size(); (!unique.equals(name) && reserved.contains(unique)) || !used.add(unique); n++) {
                unique = stem + "_" + n;
            }
            legal.add(unique);
        }
        return legal;
    }

    private static String cleaned(String name, String prefix) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9_-]+", "_");
        return isLegal(plain) ? plain : prefix + (isKeyword(plain) ? "_" : "") + plain;
    }
}
