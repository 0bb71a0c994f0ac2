package sojourn.io.pomdpx;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.Place;
import sojourn.model.NearMatch;

/** A variable of a POMDPX file. A state variable is two of these, one for each step. */
final class Variable {
    /** In the order in which a step comes to know them. */
    enum Kind {
        ACTION("an action"),
        PREVIOUS("a previous-step state"),
        CURRENT("a current-step state"),
        OBSERVATION("an observation"),
        REWARD("a reward");

        final String phrase;

        Kind(String phrase) {
            this.phrase = phrase;
        }
    }

    /** Its place in an assignment of values to all variables. */
    final int slot;

    final Kind kind;
    final String name;
    final List<String> values;

    private final Map<String, Integer> indices = new HashMap<>();

    Variable(int slot, Kind kind, String name, List<String> values) {
        this.slot = slot;
        this.kind = kind;
        this.name = name;
        this.values = values;
        values.forEach(value -> indices.put(value, indices.size()));
    }

    int size() {
        return values.size();
    }

    /** Whether this is the previous step of the other's state variable; the two are declared side by side. */
    boolean precedes(Variable other) {
        return other.kind == Kind.CURRENT && slot == other.slot - 1;
    }

    int indexOf(String value, Place place, Findings findings) {
        Integer named = indices.get(value);
        if (named != null) {
            return named;
        }
        int index = Decimals.index(value);
        if (index < 0 || index >= size() || values.stream().anyMatch(known -> Decimals.index(known) >= 0)) {
            throw place.refusal(NearMatch.unknown("value of " + name, value, values));
        }
        findings.warn("index", place, value + " is read as an index, so as \"" + values.get(index) + "\"");
        indices.put(value, index);
        return index;
    }
}
