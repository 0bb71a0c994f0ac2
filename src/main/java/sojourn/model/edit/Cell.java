package sojourn.model.edit;

import sojourn.model.Problem;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.resolve.Axes;
import sojourn.model.resolve.Axis;

/**
 * A place in a table, by index. The tables with a single state keep it in {@code from}, as their rules do. A side that
 * is {@link #ALL} is spanned whole, or is one that the table lacks. The action may also be all the settings of one; see {@link ActionChoices}.
 */
public record Cell(int action, int from, int to, int observation) {
    public static final int ALL = -1;
    public static final Cell WHOLE_TABLE = new Cell(ALL, ALL, ALL, ALL);

    public static Cell move(int action, int from, int to) {
        return new Cell(action, from, to, ALL);
    }

    /**
     * The cells that a problem is about.
     *
     * @throws IllegalArgumentException if the model no longer has one of their names
     */
    public static Cell at(Axes axes, Problem.Place place) {
        return move(
                index(axes.actions(), place.action()),
                index(axes.states(), place.from()),
                index(axes.states(), place.to()));
    }

    private static int index(Axis axis, String name) {
        return name.equals(Rule.ANY) ? ALL : axis.select(name).base();
    }

    public int along(Table.Column column) {
        return switch (column) {
            case ACTION -> action;
            case STATE, FROM -> from;
            case TO -> to;
            case OBSERVATION -> observation;
        };
    }

    public Cell with(Table.Column column, int index) {
        return switch (column) {
            case ACTION -> new Cell(index, from, to, observation);
            case STATE, FROM -> new Cell(action, index, to, observation);
            case TO -> new Cell(action, from, index, observation);
            case OBSERVATION -> new Cell(action, from, to, index);
        };
    }

    /** The rule that gives this cell, and no other, a value. */
    public <V> Rule<V> rule(Axes axes, V value) {
        return new Rule<>(
                new ActionChoices(axes.actionList()).name(action),
                name(axes.states(), from),
                name(axes.states(), to),
                name(axes.observations(), observation),
                value);
    }

    private static String name(Axis axis, int index) {
        return index == ALL ? Rule.ANY : axis.name(index);
    }
}
