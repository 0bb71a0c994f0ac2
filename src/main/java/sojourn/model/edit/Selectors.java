package sojourn.model.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import sojourn.model.Model;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;

/** Takes selectors like {@code 2/high} apart, variable by variable, and puts them together. */
public final class Selectors {
    private Selectors() {}

    /** The names along one side of a table. */
    public static StateSpace space(Model model, Table.Column column) {
        return switch (column) {
            case ACTION -> StateSpace.named(model.actions());
            case STATE, FROM, TO -> model.states();
            case OBSERVATION -> StateSpace.named(model.observations().names());
        };
    }

    /** A rule with another selector in one column. */
    public static <V> Rule<V> with(Rule<V> rule, Table.Column column, String selector) {
        return switch (column) {
            case ACTION -> new Rule<>(selector, rule.from(), rule.to(), rule.observation(), rule.value());
            case STATE, FROM -> new Rule<>(rule.action(), selector, rule.to(), rule.observation(), rule.value());
            case TO -> new Rule<>(rule.action(), rule.from(), selector, rule.observation(), rule.value());
            case OBSERVATION -> new Rule<>(rule.action(), rule.from(), rule.to(), selector, rule.value());
        };
    }

    /** Few selectors that between them pick the indices from {@code first} to {@code last}, each of them once. */
    public static List<String> covering(StateSpace space, int first, int last) {
        List<String> selectors = new ArrayList<>();
        for (int at = first; at <= last; ) {
            List<String> parts = parts(space, space.name(at));
            int size = 1;
            for (int i = parts.size() - 1; i >= 0; i--) {
                int wider = size * space.variables().get(i).values().size();
                if (at % wider != 0 || at + wider - 1 > last) {
                    break;
                }
                if (wider > size) {
                    parts.set(i, Rule.ANY);
                }
                size = wider;
            }
            selectors.add(join(parts));
            at += size;
        }
        return selectors;
    }

    /** One part for each variable, unless the selector is malformed. The list may be changed. */
    static List<String> parts(StateSpace space, String selector) {
        if (isWildcard(selector)) {
            return new ArrayList<>(Collections.nCopies(space.variables().size(), selector));
        }
        return new ArrayList<>(space.plain() ? List.of(selector) : List.of(selector.split("/", -1)));
    }

    static String join(List<String> parts) {
        String first = parts.isEmpty() ? Rule.ANY : parts.get(0);
        return isWildcard(first) && parts.stream().allMatch(first::equals) ? first : String.join("/", parts);
    }

    static boolean isState(Table.Column column) {
        return column != Table.Column.ACTION && column != Table.Column.OBSERVATION;
    }

    static boolean isWildcard(String part) {
        return part.equals(Rule.ANY) || part.equals(Rule.SAME);
    }
}
