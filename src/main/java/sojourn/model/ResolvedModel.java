package sojourn.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.Internal;
import sojourn.law.Law;

/**
 * A sound model with its wildcards and expressions worked out into sparse tables.
 *
 * @param laws the distinct sojourn-time laws
 * @param start one row, with the probability of each state
 * @param initialObservations a row for each state that the start holds possible, or null without that table
 */
@Internal
public record ResolvedModel(
        Model model,
        double discountRate,
        List<ActionTables> actions,
        List<Law> laws,
        SparseRows start,
        @Nullable SparseRows initialObservations) {

    public int stateCount() {
        return model.states().count();
    }
}
