package sojourn.model;

import sojourn.Internal;

/**
 * One line of a table. Selectors are kept as typed, so that a model with a misspelt name still opens; one that the
 * table does not have is {@link #ANY}. The tables with a single {@code state} selector keep it in {@code from}.
 */
public record Rule<V>(String action, String from, String to, String observation, V value) {
    /** Selects everything. */
    public static final String ANY = "*";

    /** In {@code to}, selects the same state or value as in {@code from}. */
    public static final String SAME = "=";

    /** A rule for the moves that these selectors pick out, whatever is observed. */
    public static <V> Rule<V> move(String action, String from, String to, V value) {
        return new Rule<>(action, from, to, ANY, value);
    }

    /** A rule for a state, as in {@link Table#START}. */
    public static <V> Rule<V> state(String state, V value) {
        return new Rule<>(ANY, state, ANY, ANY, value);
    }

    @Internal
    public <W> Rule<W> withValue(W other) {
        return new Rule<>(action, from, to, observation, other);
    }
}
