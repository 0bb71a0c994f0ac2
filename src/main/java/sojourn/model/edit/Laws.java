package sojourn.model.edit;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.law.Law;
import sojourn.model.Evaluator;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.SojournLaw;
import sojourn.model.Table;

/** The sojourn times or the readings of a model that may be unfinished, each worked out once. Any thread may ask. */
public final class Laws {
    /**
     * What a written law comes to.
     *
     * @param law null if there is a fault
     * @param fault empty if there is a law
     */
    public record Outcome(@Nullable Law law, String fault) {}

    private static final Outcome MISSING = new Outcome(null, "no law yet");

    private final Cells<LawSpec> cells;
    private final boolean areTimes;
    private final Evaluator evaluator;
    private final Map<LawSpec, Outcome> outcomes = new HashMap<>();

    public Laws(Model model, Table<LawSpec> table) {
        cells = Cells.of(model, Field.law(table));
        areTimes = table == Table.SOJOURN_TIMES;
        evaluator = new Evaluator(model.parameters());
    }

    public Cells<LawSpec> cells() {
        return cells;
    }

    public Outcome at(Cell cell) {
        return outcome(cells.at(cell));
    }

    public synchronized Outcome outcome(@Nullable LawSpec spec) {
        return spec == null ? MISSING : outcomes.computeIfAbsent(spec, this::build);
    }

    private Outcome build(LawSpec spec) {
        try {
            return new Outcome(areTimes ? SojournLaw.build(spec, evaluator) : spec.build(evaluator), "");
        } catch (IllegalArgumentException e) {
            return new Outcome(null, String.valueOf(e.getMessage()));
        }
    }
}
