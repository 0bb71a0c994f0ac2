package sojourn.model.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sojourn.model.Model;
import sojourn.model.StateSpace;
import sojourn.model.Table;

/** Says what an edit takes away besides the thing that it was aimed at. */
public final class Losses {
    private static final Map<Table<?>, String> NOUNS = Map.of(
            Table.START, "start rule",
            Table.FORBIDDEN, "forbidding rule",
            Table.TRANSITIONS, "transition rule",
            Table.SOJOURN_TIMES, "sojourn-time rule",
            Table.OBSERVATION_PROBABILITIES, "observation rule",
            Table.READINGS, "reading rule",
            Table.INITIAL_OBSERVATION_PROBABILITIES, "initial-observation rule",
            Table.REWARDS, "reward rule");

    private Losses() {}

    /** Phrases like "3 transition rules"; none if every rule is still there. */
    public static List<String> between(Model before, Model after) {
        List<String> losses = new ArrayList<>();
        for (Table<?> table : Table.ALL) {
            int lost = before.rules(table).size() - after.rules(table).size();
            if (lost > 0) {
                losses.add(lost + " " + NOUNS.get(table) + (lost == 1 ? "" : "s"));
            }
        }
        if (after.states().plain()) {
            before.states().variables().stream()
                    .filter(StateSpace.Variable::observed)
                    .forEach(variable -> losses.add("the agent's sight of \"" + variable.name() + "\""));
        }
        return losses;
    }
}
