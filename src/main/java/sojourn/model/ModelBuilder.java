package sojourn.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Model}, from nothing or from another. */
public final class ModelBuilder {
    private String name = "";
    private String description = "";
    private String notes = "";
    private String timeUnit = "";
    private List<Parameter> parameters = List.of();
    private StateSpace states = StateSpace.named(List.of());
    private List<String> actions = List.of();
    private Map<String, String> actionColours = Map.of();
    private Observations observations = Observations.NONE;
    private Objective objective = Objective.REWARD;
    private @Nullable Quantity discountRate;
    private @Nullable Integer horizon;
    private boolean timeObserved = true;
    private Tables tables = Tables.EMPTY;

    ModelBuilder() {}

    ModelBuilder(Model model) {
        name = model.name();
        description = model.description();
        notes = model.notes();
        timeUnit = model.timeUnit();
        parameters = model.parameters();
        states = model.states();
        actions = model.actions();
        actionColours = model.actionColours();
        observations = model.observations();
        objective = model.objective();
        discountRate = model.discountRate();
        horizon = model.horizon();
        timeObserved = model.timeObserved();
        tables = model.tables();
    }

    public ModelBuilder name(String value) {
        name = value;
        return this;
    }

    public ModelBuilder description(String value) {
        description = value;
        return this;
    }

    public ModelBuilder notes(String value) {
        notes = value;
        return this;
    }

    public ModelBuilder timeUnit(String value) {
        timeUnit = value;
        return this;
    }

    public ModelBuilder parameters(List<Parameter> value) {
        parameters = value;
        return this;
    }

    public ModelBuilder states(StateSpace value) {
        states = value;
        return this;
    }

    public ModelBuilder actions(List<String> value) {
        actions = value;
        return this;
    }

    public ModelBuilder actionColours(Map<String, String> value) {
        actionColours = value;
        return this;
    }

    public ModelBuilder observations(Observations value) {
        observations = value;
        return this;
    }

    public ModelBuilder objective(Objective value) {
        objective = value;
        return this;
    }

    public ModelBuilder discountRate(@Nullable Quantity value) {
        discountRate = value;
        return this;
    }

    public ModelBuilder horizon(@Nullable Integer value) {
        horizon = value;
        return this;
    }

    public ModelBuilder timeObserved(boolean value) {
        timeObserved = value;
        return this;
    }

    /** Replaces a table. */
    public <V> ModelBuilder rules(Table<V> table, List<Rule<V>> rules) {
        tables = tables.with(table, rules);
        return this;
    }

    /** Adds a rule to the end of a table. This copies the table, so give many rules to {@link #rules} at once. */
    public <V> ModelBuilder add(Table<V> table, Rule<V> rule) {
        return rules(
                table,
                Stream.concat(tables.get(table).stream(), Stream.of(rule)).toList());
    }

    public Model build() {
        return new Model(
                name,
                description,
                notes,
                timeUnit,
                parameters,
                states,
                actions,
                actionColours,
                observations,
                objective,
                discountRate,
                horizon,
                timeObserved,
                tables);
    }
}
