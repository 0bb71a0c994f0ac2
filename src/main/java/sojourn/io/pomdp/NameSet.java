package sojourn.io.pomdp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.LegalNames;
import sojourn.io.exchange.Place;
import sojourn.io.exchange.Tokens;
import sojourn.law.Numbers;
import sojourn.model.Limits;
import sojourn.model.NearMatch;
import sojourn.model.Rule;

/** The states, actions or observations of a {@code .pomdp} file, and the tokens that refer to them. */
final class NameSet {
    /** Stands for {@code *}. */
    static final int ALL = -1;

    private static final int UNKNOWN = -2;

    private final String noun;
    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();
    private boolean takesIndices = true;

    private NameSet(String noun, List<String> names) {
        this.noun = noun;
        this.names = names;
    }

    static NameSet counted(String noun, int count) {
        return new NameSet(
                noun, IntStream.range(0, count).mapToObj(Integer::toString).toList());
    }

    /** Reads a count or a list of names, up to the next statement. */
    static NameSet read(String noun, int limit, PomdpSyntax syntax) {
        Tokens in = syntax.tokens();
        NameSet set = new NameSet(noun, new ArrayList<>());
        Place first = in.place();
        if (syntax.atStatement()) {
            throw in.expected("the number of " + noun + "s, or their names");
        }
        double count = in.number();
        String word = in.word();
        in.advance();
        if (!Double.isNaN(count) && syntax.atStatement()) {
            if (count < 1 || count != Math.rint(count)) {
                throw first.refusal("the number of " + noun + "s must be a whole number from 1, not " + word);
            }
            requireFew(noun, count, limit, first);
            return counted(noun, (int) count);
        }
        set.add(word, first, syntax.findings());
        for (; !syntax.atStatement(); in.advance()) {
            set.add(in.word(), in.place(), syntax.findings());
            requireFew(noun, set.count(), limit, first);
        }
        return set;
    }

    private static void requireFew(String noun, double count, int limit, Place place) {
        Limits.ofNames(count, limit).ifPresent(excess -> {
            throw place.refusal(Numbers.exact(count) + " " + noun + "s are too many; " + excess);
        });
    }

    private void add(String name, Place place, Findings findings) {
        if (name.equals(Rule.ANY) || name.equals(Rule.SAME) || name.equals(":")) {
            throw place.refusal(NearMatch.quoted(name) + " cannot be a name");
        }
        if (name.endsWith(",")) {
            throw place.refusal("names are parted by spaces, not commas: " + NearMatch.quoted(name));
        }
        if (indices.put(name, names.size()) != null) {
            throw place.refusal("the " + noun + " " + NearMatch.quoted(name) + " is listed twice");
        }
        if (Decimals.index(name) >= 0) {
            takesIndices = false;
            findings.warn(
                    place, "some " + noun + "s are named with digits alone, so numbers are read as names, not indices");
        } else if (!LegalNames.isLegal(name)) {
            findings.warn(
                    "name", place, NearMatch.quoted(name) + " is taken as a name, though other solvers refuse it");
        }
        names.add(name);
    }

    String noun() {
        return noun;
    }

    int count() {
        return names.size();
    }

    List<String> names() {
        return names;
    }

    /** How many an index or {@link #ALL} picks. */
    int size(int index) {
        return index == ALL ? count() : 1;
    }

    String selector(int index) {
        return index == ALL ? Rule.ANY : names.get(index);
    }

    boolean knows(String word) {
        return find(word) != UNKNOWN;
    }

    private int find(String word) {
        int index = takesIndices ? Decimals.index(word) : -1;
        if (index >= 0) {
            return index < count() ? index : UNKNOWN;
        }
        return word.equals(Rule.ANY) ? ALL : indices.getOrDefault(word, UNKNOWN);
    }

    /** Passes a name, an index or {@code *}. */
    int take(Tokens in) {
        int index = find(in.word());
        if (index != UNKNOWN) {
            in.advance();
            return index;
        }
        if (in.atEnd() || in.is(":")) {
            throw in.expected("the " + noun);
        }
        throw in.place()
                .refusal(
                        takesIndices && Decimals.index(in.word()) >= 0
                                ? "there is no " + noun + " " + in.word() + "; indices run from 0 to " + (count() - 1)
                                : NearMatch.unknown(noun, in.word(), names));
    }
}
