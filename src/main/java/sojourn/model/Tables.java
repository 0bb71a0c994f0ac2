package sojourn.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.Internal;

/** The rules of every table of a model. An absent table and an empty one are the same. */
@Internal
public final class Tables {
    static final Tables EMPTY = new Tables(Map.of());

    private final Map<Table<?>, List<?>> rules;

    private Tables(Map<Table<?>, List<?>> rules) {
        this.rules = rules;
    }

    @SuppressWarnings("unchecked") // with() is the only way in, and it ties the two types together.
    public <V> List<Rule<V>> get(Table<V> table) {
        return (List<Rule<V>>) rules.getOrDefault(table, List.of());
    }

    public <V> Tables with(Table<V> table, List<Rule<V>> replacement) {
        Map<Table<?>, List<?>> changed = new HashMap<>(rules);
        changed.put(table, List.copyOf(replacement));
        changed.values().removeIf(List::isEmpty);
        return new Tables(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tables tables
                && Table.ALL.stream().allMatch(table -> same(get(table), tables.get(table)));
    }

    /** Edits share tables and rules, and mostly change the last ones, which keeps "is this out of date?" cheap. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean same(List<?> one, List<?> other) {
        if (one == other || one.size() != other.size()) {
            return one == other;
        }
        for (int i = one.size() - 1; i >= 0; i--) {
            if (one.get(i) != other.get(i) && !one.get(i).equals(other.get(i))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return Table.ALL.stream().map(table -> get(table).size()).toList().hashCode();
    }

    @Override
    public String toString() {
        return rules.toString();
    }
}
