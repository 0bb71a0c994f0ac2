package sojourn.ui.times;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Table;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;

/** Makes the sheet of each version of a model, and lists the moves again only when they may have changed. */
final class LawLayout implements Function<Model, LawSheet> {
    private final Table<LawSpec> table;
    private final LawRows.Filter filter;
    private final boolean byAction;
    private @Nullable PossibleMoves moves;
    private @Nullable LawRows rows;

    /** @param byAction whether sojourn times have a row for each action, rather than for each move */
    LawLayout(Table<LawSpec> table, LawRows.Filter filter, boolean byAction) {
        this.byAction = byAction;
        this.table = table;
        this.filter = filter;
    }

    @Override
    public synchronized LawSheet apply(Model model) {
        Laws laws = new Laws(model, table);
        if (moves == null || !moves.holdFor(model)) {
            moves = new PossibleMoves(model);
            rows = null;
        }
        if (table == Table.READINGS) {
            return new LawSheet(laws, LawRows.ofArrivals(laws, filter), moves);
        }
        if (table == Table.INITIAL_READINGS || byAction) {
            return new LawSheet(laws, byAction ? LawRows.ofActions(model) : LawRows.ofStates(laws, filter), moves);
        }
        // Whether settings share their rows depends on the laws too.
        if (rows == null || !model.actionSettings().isEmpty()) {
            rows = LawRows.ofMoves(moves, laws, filter);
        }
        return new LawSheet(laws, rows, moves);
    }
}
