package sojourn.ui.times;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Table;
import sojourn.model.edit.Laws;
import sojourn.model.edit.Moves;

/** Makes the sheet of each version of a model, and lists the moves again only when they may have changed. */
final class LawLayout implements Function<Model, LawSheet> {
    private final Table<LawSpec> table;
    private final LawRows.Filter filter;
    private @Nullable Moves moves;
    private @Nullable LawRows rows;

    LawLayout(Table<LawSpec> table, LawRows.Filter filter) {
        this.table = table;
        this.filter = filter;
    }

    @Override
    public synchronized LawSheet apply(Model model) {
        Laws laws = new Laws(model, table);
        if (moves == null || !moves.holdFor(model)) {
            moves = new Moves(model);
            rows = null;
        }
        if (table == Table.READINGS) {
            return new LawSheet(laws, LawRows.ofArrivals(laws, filter), moves);
        }
        if (rows == null) {
            rows = LawRows.ofMoves(moves, laws, filter);
        }
        return new LawSheet(laws, rows, moves);
    }
}
