package sojourn.model;

import sojourn.Internal;

/**
 * Something wrong with a model. As text, it names the place and the cause.
 *
 * @param cause a phrase like "adds up to 0.9"
 */
public record Problem(@Internal Kind kind, @Internal Place place, String cause) {
    @Internal
    public Problem {}

    /** What sort of problem it is, so that an editor can offer a fix. */
    @Internal
    public enum Kind {
        /** A row of probabilities does not add up to 1. */
        ROW_SUM,
        /** A move has no sojourn time, or an arrival no law for its reading. */
        MISSING_LAW,
        /** A selector names nothing. */
        UNKNOWN_NAME,
        /** Any other error. */
        INVALID,
        /** The model can still be solved. */
        WARNING
    }

    /**
     * A key of the model, and within a table either a rule or the cells that some names pick out.
     *
     * @param section a key of the model file, like {@code transitions}
     * @param rule the index of a rule, or -1
     * @param action this, {@code from} and {@code to} are names, or {@link Rule#ANY} where they do not apply
     */
    @Internal
    public record Place(String section, int rule, String action, String from, String to) {
        public static Place of(String section) {
            return new Place(section, -1, Rule.ANY, Rule.ANY, Rule.ANY);
        }

        public static Place rule(Table<?> table, int index) {
            return new Place(table.key(), index, Rule.ANY, Rule.ANY, Rule.ANY);
        }

        public static Place cells(Table<?> table, String action, String from, String to) {
            return new Place(table.key(), -1, action, from, to);
        }

        @Override
        public String toString() {
            boolean hasAction = !action.equals(Rule.ANY);
            String row = (rule < 0 ? "" : " rule " + (rule + 1))
                    + (hasAction ? " " + action : "")
                    + (from.equals(Rule.ANY) ? "" : (hasAction ? " from " : " state ") + from)
                    + (to.equals(Rule.ANY) ? "" : " to " + to);
            return row.isEmpty() ? section : section + "," + row;
        }
    }

    /** Whether it keeps the model from being solved. */
    public boolean isError() {
        return kind != Kind.WARNING;
    }

    @Override
    public String toString() {
        return (isError() ? "" : "warning: ") + place + ": " + cause;
    }
}
