package sojourn.model.edit;

import java.util.ArrayList;
import java.util.List;
import sojourn.model.Model;
import sojourn.model.Rule;
import sojourn.model.StateSpace;

/** The cells that a sound rule reaches: its action, each variable of from, each variable of to, its observation. */
final class Region {
    private final List<String> parts = new ArrayList<>();
    private final StateSpace states;
    private final int variables;

    Region(StateSpace states, Rule<?> rule) {
        this.states = states;
        variables = states.variables().size();
        parts.add(rule.action());
        parts.addAll(Selectors.parts(states, rule.from()));
        parts.addAll(Selectors.parts(states, rule.to()));
        parts.add(rule.observation());
    }

    boolean covers(Region other) {
        for (int i = 0; i < parts.size(); i++) {
            if (!parts.get(i).equals(Rule.ANY) && !part(i, other).equals(other.part(i, other))) {
                return false;
            }
        }
        return true;
    }

    boolean overlaps(Region other) {
        for (int i = 0; i < parts.size(); i++) {
            String mine = part(i, other);
            String theirs = other.part(i, this);
            if (!Selectors.isWildcard(mine) && !Selectors.isWildcard(theirs) && !mine.equals(theirs)) {
                return false;
            }
        }
        return true;
    }

    /** A part, with {@code =} replaced by the value that this region or the other gives it in from, if any. */
    private String part(int index, Region other) {
        if (!parts.get(index).equals(Rule.SAME)) {
            return parts.get(index);
        }
        String from = parts.get(index - variables);
        String known = from.equals(Rule.ANY) ? other.parts.get(index - variables) : from;
        return known.equals(Rule.ANY) ? Rule.SAME : known;
    }

    /** Rules for what is left of this region without an overlapping one, which names its from state if it names to. */
    <V> List<Rule<V>> without(Region hole, Model model, V value) {
        List<Rule<V>> pieces = new ArrayList<>();
        List<String> narrowed = new ArrayList<>(parts);
        for (int i = 0; i < parts.size(); i++) {
            String cut = hole.parts.get(i);
            if (parts.get(i).equals(Rule.ANY) && !Selectors.isWildcard(cut)) {
                for (String name : namesAt(i, model)) {
                    if (!name.equals(cut)) {
                        narrowed.set(i, name);
                        pieces.add(rule(narrowed, value));
                    }
                }
                narrowed.set(i, cut);
            }
        }
        return pieces;
    }

    private List<String> namesAt(int index, Model model) {
        if (index == 0 || index == parts.size() - 1) {
            return index == 0 ? model.actions() : model.observations().names();
        }
        return states.variables().get((index - 1) % variables).values();
    }

    private <V> Rule<V> rule(List<String> given, V value) {
        return new Rule<>(
                given.get(0),
                Selectors.join(given.subList(1, 1 + variables)),
                Selectors.join(given.subList(1 + variables, 1 + 2 * variables)),
                given.get(given.size() - 1),
                value);
    }
}
