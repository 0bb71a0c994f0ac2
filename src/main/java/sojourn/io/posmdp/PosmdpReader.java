package sojourn.io.posmdp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.io.json.JsonInput;
import sojourn.model.ActionSetting;
import sojourn.model.BadInputException;
import sojourn.model.DecisionRule;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.NearMatch;
import sojourn.model.Objective;
import sojourn.model.Observations;
import sojourn.model.Parameter;
import sojourn.model.Quantity;
import sojourn.model.StateSpace;
import sojourn.model.Table;

/** Reads the {@code .posmdp} format. It judges keys and types only, so that an unfinished model opens. */
public final class PosmdpReader {
    /** The newest version that is read. */
    public static final int FORMAT_VERSION = 2;

    static final String AVERAGE = "average";

    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "formatVersion",
                            "$schema",
                            "name",
                            "description",
                            "notes",
                            "timeUnit",
                            "parameters",
                            "parameterRanges",
                            "states",
                            "stateVariables",
                            "actions",
                            "actionSettings",
                            "actionColours",
                            "observations",
                            "objective",
                            "criterion",
                            "discountRate",
                            "horizon",
                            "timeObserved",
                            DecisionRule.KEY),
                    Table.ALL.stream().map(Table::key))
            .toList();

    /** A model as far as it could be read, and the misspelt keys and mistyped values that were passed over. */
    public record Attempt(Model model, List<String> errors) {}

    private final JsonInput in;
    private final RuleReader rules;
    private final ModelBuilder model = Model.builder();
    private final Map<String, Quantity> parameters = new LinkedHashMap<>();
    private final Map<String, Parameter.Range> ranges = new LinkedHashMap<>();
    private boolean hasStates;

    private PosmdpReader(JsonInput in) {
        this.in = in;
        rules = new RuleReader(in);
    }

    /**
     * Reads a model.
     *
     * @throws BadInputException listing every error with its line
     */
    public static Model read(String text) {
        Attempt attempt = attempt(text);
        if (!attempt.errors.isEmpty()) {
            throw new BadInputException(attempt.errors);
        }
        return attempt.model;
    }

    /** Reads past errors where it can, so that a check can list the model's other problems with them. */
    public static Attempt attempt(String text) {
        JsonInput.requireVersion(text, "model", FORMAT_VERSION);
        return JsonInput.parse(text, in -> new Attempt(read(in), in.finish()));
    }

    /** Reads a model that stands inside another document. */
    public static Model read(JsonInput in) throws IOException {
        return new PosmdpReader(in).model();
    }

    private Model model() throws IOException {
        in.object(KEYS, this::field);
        ranges.keySet().stream()
                .filter(name -> !parameters.containsKey(name))
                .forEach(name ->
                        in.error("parameterRanges: " + NearMatch.unknown("parameter", name, parameters.keySet())));
        return model.parameters(parameters.entrySet().stream()
                        .map(entry -> new Parameter(entry.getKey(), entry.getValue(), ranges.get(entry.getKey())))
                        .toList())
                .build();
    }

    private void field(String key) throws IOException {
        switch (key) {
            case "formatVersion" -> {
                if (in.wholeNumber() > FORMAT_VERSION) {
                    in.error("the model is of a newer format version than this Sojourn reads");
                }
            }
            case "$schema" -> in.skip();
            case "name" -> model.name(in.text());
            case "description" -> model.description(in.text());
            case "notes" -> model.notes(in.text());
            case "timeUnit" -> model.timeUnit(in.text());
            case "parameters" -> in.entries(name -> parameters.put(name, rules.quantity()));
            case "parameterRanges" -> in.entries(name -> ranges.put(name, range()));
            case "states" -> states(StateSpace.named(in.list(in::text)));
            case "stateVariables" -> states(StateSpace.of(in.list(this::variable)));
            case "actions" -> model.actions(in.list(in::text));
            case "actionSettings" -> model.actionSettings(settings());
            case "actionColours" -> model.actionColours(colours());
            case "observations" ->
                model.observations(in.isObject() ? reading() : new Observations.Named(in.list(in::text)));
            case "objective" -> model.objective(in.choice("objective", List.of(Objective.values()), Objective::key));
            case "criterion" ->
                model.longRunAverage(in.choice("criterion", List.of("discounted", AVERAGE), word -> word)
                        .equals(AVERAGE));
            case "discountRate" -> model.discountRate(rules.quantity());
            case "horizon" -> model.horizon(in.wholeNumber());
            case "timeObserved" -> model.timeObserved(in.flag());
            case DecisionRule.KEY -> model.decisionRules(in.list(() -> DecisionRuleJson.read(in)));
            default -> rules.readTable(key, model);
        }
    }

    private void states(StateSpace states) {
        if (hasStates) {
            in.error("give either \"states\" or \"stateVariables\", not both");
        }
        hasStates = true;
        model.states(states);
    }

    private Map<String, ActionSetting> settings() throws IOException {
        Map<String, ActionSetting> settings = new HashMap<>();
        in.entries(action -> in.entries(name -> {
            if (settings.putIfAbsent(action, new ActionSetting(name, in.list(this::settingValue))) != null) {
                in.error("actionSettings: " + NearMatch.quoted(action) + " can have only one setting");
            }
        }));
        return settings;
    }

    /** Anything but a number is reported and left out, since a stand-in would make an action that nobody wrote. */
    private @Nullable Double settingValue() throws IOException {
        boolean isNumber = in.isNumber();
        double value = in.number();
        return isNumber ? value : null;
    }

    private Map<String, String> colours() throws IOException {
        Map<String, String> colours = new HashMap<>();
        in.entries(action -> colours.put(action, in.text()));
        return colours;
    }

    private StateSpace.Variable variable() throws IOException {
        StringBuilder name = new StringBuilder();
        List<String> values = new ArrayList<>();
        boolean[] observed = {false};
        in.object(List.of("name", "values", "observed"), key -> {
            switch (key) {
                case "name" -> name.append(in.text());
                case "values" -> values.addAll(in.list(in::text));
                default -> observed[0] = in.flag();
            }
        });
        return new StateSpace.Variable(name.toString(), values, observed[0]);
    }

    private Parameter.Range range() throws IOException {
        Map<String, Double> ends = new HashMap<>();
        in.object(List.of("min", "max"), key -> ends.put(key, in.number()));
        if (ends.size() < 2) {
            in.error("parameterRanges: a range needs min and max");
        }
        return new Parameter.Range(ends.getOrDefault("min", 0.0), ends.getOrDefault("max", 1.0));
    }

    private Observations reading() throws IOException {
        Map<String, Double> given = new HashMap<>();
        boolean[] exact = {false};
        in.object(List.of("min", "max", "points", "bins", "exact"), key -> {
            if (key.equals("exact")) {
                exact[0] = in.flag();
            } else {
                given.put(key, key.startsWith("m") ? in.number() : in.wholeNumber());
            }
        });
        if (exact[0]) {
            if (!given.isEmpty()) {
                in.error("observations: an exact reading has no min, max, points or bins");
            }
            return new Observations.Exact();
        }
        boolean binned = given.containsKey("bins");
        if (!given.containsKey("min") || !given.containsKey("max") || binned == given.containsKey("points")) {
            in.error(
                    "observations: a numeric reading needs min, max, and either points or bins; or else \"exact\": true");
        }
        return new Observations.Reading(
                given.getOrDefault("min", 0.0),
                given.getOrDefault("max", 1.0),
                given.getOrDefault(binned ? "bins" : "points", 1.0).intValue(),
                binned);
    }
}
