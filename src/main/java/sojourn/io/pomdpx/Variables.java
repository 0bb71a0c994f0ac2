package sojourn.io.pomdpx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.Place;
import sojourn.io.exchange.XmlElement;
import sojourn.law.Numbers;
import sojourn.model.Limits;
import sojourn.model.NearMatch;
import sojourn.model.Rule;
import sojourn.model.StateSpace;

/** The {@code Variable} section of a POMDPX file, and the names that its values get in a model. */
final class Variables {
    /** In an assignment: any value, written {@code *}. */
    static final int ANY = -1;

    /** In an assignment: the value of the previous step, written {@code =}. */
    static final int SAME = -2;

    private final Findings findings;
    private final Map<String, Variable> byName = new LinkedHashMap<>();
    private final Map<Variable.Kind, List<Variable>> byKind = new EnumMap<>(Variable.Kind.class);
    private final List<List<String>> modelNames = new ArrayList<>();
    private final List<StateSpace.Variable> stateVariables = new ArrayList<>();
    private final Map<String, String> sharedSelectors = new HashMap<>();

    Variables(XmlElement section, Findings findings) {
        this.findings = findings;
        for (XmlElement element :
                section.childrenAmong("StateVar", "ActionVar", "ObsVar", "RewardVar", "TerminalStateRewardVar")) {
            switch (element.name()) {
                case "StateVar" -> addState(element);
                case "ActionVar" -> add(element, Variable.Kind.ACTION, "vname", values(element, "a"));
                case "ObsVar" -> add(element, Variable.Kind.OBSERVATION, "vname", values(element, "o"));
                case "RewardVar" -> add(element, Variable.Kind.REWARD, "vname", List.of(""));
                default -> findings.warn(element, element + " is not part of POMDPX, and is ignored");
            }
        }
        if (of(Variable.Kind.PREVIOUS).isEmpty() || of(Variable.Kind.ACTION).isEmpty()) {
            throw section.refusal(section + " needs a <StateVar> and an <ActionVar>");
        }
        Limits.ofRows(combinations(Variable.Kind.PREVIOUS) * combinations(Variable.Kind.ACTION))
                .ifPresent(excess -> {
                    throw section.refusal("there are too many pairs of a state and an action; " + excess);
                });
    }

    private void addState(XmlElement element) {
        List<String> values = values(element, "s");
        Variable previous = add(element, Variable.Kind.PREVIOUS, "vnamePrev", values);
        Variable current = add(element, Variable.Kind.CURRENT, "vnameCurr", values);
        String stem = stem(previous.name, current.name);
        boolean usable = !stem.isEmpty()
                && stateVariables.stream().noneMatch(other -> other.name().equals(stem));
        stateVariables.add(new StateSpace.Variable(
                usable ? stem : current.name, modelNames.get(current.slot), isObserved(element)));
    }

    /** The "rock3" of "rock3_0" and "rock3_1". */
    private static String stem(String previous, String current) {
        int shared = Arrays.mismatch(previous.toCharArray(), current.toCharArray());
        return previous.substring(0, shared).replaceFirst("[-_.]$", "");
    }

    private boolean isObserved(XmlElement element) {
        for (String key : element.attributes().keySet()) {
            List<String> known = List.of("vnamePrev", "vnameCurr", "fullyObs");
            if (!known.contains(key) && NearMatch.of(key, known).isPresent()) {
                throw element.refusal(NearMatch.unknown("attribute", key, known));
            }
        }
        String given = element.attributes().getOrDefault("fullyObs", "false");
        boolean observed = given.equalsIgnoreCase("true") || given.equals("1");
        if (observed && !given.equals("true")) {
            findings.warn(element, "fullyObs=\"" + given + "\" is read as true, whereas SARSOP takes it as false");
        } else if (!observed && !given.equalsIgnoreCase("false") && !given.equals("0")) {
            throw element.refusal("fullyObs must be true or false, not " + NearMatch.quoted(given));
        }
        return observed;
    }

    private static List<String> values(XmlElement variable, String prefix) {
        List<XmlElement> given = variable.childrenAmong("ValueEnum", "NumValues");
        if (given.size() != 1) {
            throw variable.refusal(variable + " needs either one <ValueEnum> or one <NumValues>");
        }
        XmlElement element = given.get(0);
        boolean counted = element.name().equals("NumValues");
        double count = counted ? element.number() : element.tokens().count();
        if (count < 1 || count != Math.rint(count)) {
            throw element.refusal("a variable needs a whole number of values, at least 1, not " + Numbers.exact(count));
        }
        // The names are indexed for both steps of a state variable, and again in the model.
        Limits.ofNames(2 * count, 2L * Limits.STATES).ifPresent(excess -> {
            throw element.refusal(Numbers.exact(count) + " values are too many; counting both steps, " + excess);
        });
        return counted
                ? IntStream.range(0, (int) count).mapToObj(i -> prefix + i).toList()
                : element.tokens().toList();
    }

    private Variable add(XmlElement element, Variable.Kind kind, String attribute, List<String> values) {
        Variable variable = new Variable(byName.size(), kind, element.attribute(attribute), values);
        if (byName.put(variable.name, variable) != null) {
            throw element.refusal("two variables are named " + NearMatch.quoted(variable.name));
        }
        byKind.computeIfAbsent(kind, unused -> new ArrayList<>()).add(variable);
        boolean isState = kind == Variable.Kind.PREVIOUS || kind == Variable.Kind.CURRENT;
        long limit = isState ? Limits.STATES : Limits.NAMES;
        if (combinations(kind) > limit) {
            throw element.refusal("with this variable there are " + Numbers.exact(combinations(kind))
                    + " combinations of values; the limit is " + limit);
        }
        if (kind != Variable.Kind.REWARD && of(kind).size() > Limits.STATE_VARIABLES) {
            throw element.refusal("there are too many variables of this kind; the limit is " + Limits.STATE_VARIABLES);
        }
        modelNames.add(kind == Variable.Kind.CURRENT ? modelNames.get(variable.slot - 1) : modelNames(element, values));
        return variable;
    }

    private List<String> modelNames(XmlElement element, List<String> values) {
        Set<String> names = new LinkedHashSet<>();
        for (String value : values) {
            if (value.equals("*") || value.equals("-") || value.equals(Rule.SAME)) {
                throw element.refusal(NearMatch.quoted(value) + " cannot be the name of a value");
            }
            if (value.contains("/")) {
                findings.warn(element, "a / in the name of a value becomes _");
            }
            if (!names.add(value.replace('/', '_'))) {
                throw element.refusal("the value " + NearMatch.quoted(value) + " is listed twice");
            }
        }
        return List.copyOf(names);
    }

    private double combinations(Variable.Kind kind) {
        return of(kind).stream().mapToDouble(Variable::size).reduce(1, (a, b) -> a * b);
    }

    List<Variable> of(Variable.Kind kind) {
        return byKind.getOrDefault(kind, List.of());
    }

    Variable named(String name, Place place) {
        Variable variable = byName.get(name);
        if (variable == null) {
            throw place.refusal(NearMatch.unknown("variable", name, byName.keySet()));
        }
        return variable;
    }

    /** The previous step of a current-step state variable. */
    Variable previous(Variable current) {
        return of(Variable.Kind.PREVIOUS).get(of(Variable.Kind.CURRENT).indexOf(current));
    }

    /** An assignment that leaves every variable open. */
    int[] unassigned() {
        int[] assignment = new int[byName.size()];
        Arrays.fill(assignment, ANY);
        return assignment;
    }

    StateSpace states() {
        return StateSpace.of(stateVariables);
    }

    /** The names of the joint actions or observations, the last variable changing fastest. */
    List<String> jointNames(Variable.Kind kind) {
        StateSpace joint = StateSpace.of(of(kind).stream()
                .map(variable -> new StateSpace.Variable(variable.name, modelNames.get(variable.slot), false))
                .toList());
        return IntStream.range(0, joint.count()).mapToObj(joint::name).toList();
    }

    /** The selector of a rule for what an assignment gives to the variables of one kind. */
    String selector(Variable.Kind kind, int[] assignment) {
        StringJoiner parts = new StringJoiner("/");
        boolean allAny = true;
        boolean allSame = true;
        for (Variable variable : of(kind)) {
            int value = assignment[variable.slot];
            allAny &= value == ANY;
            allSame &= value == SAME;
            parts.add(value >= 0 ? modelNames.get(variable.slot).get(value) : value == ANY ? Rule.ANY : Rule.SAME);
        }
        return allAny
                ? Rule.ANY
                : allSame ? Rule.SAME : sharedSelectors.computeIfAbsent(parts.toString(), text -> text);
    }
}
