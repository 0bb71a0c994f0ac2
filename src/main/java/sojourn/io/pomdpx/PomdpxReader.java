package sojourn.io.pomdpx;

import java.util.List;
import java.util.stream.Collectors;
import sojourn.io.exchange.DiscreteTime;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.XmlElement;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.Observations;
import sojourn.model.Quantity;
import sojourn.model.Reward;
import sojourn.model.Rule;
import sojourn.model.Table;

/** Reads SARSOP's POMDPX format. Its state variables stay state variables, and its tables become few, wide rules. */
public final class PomdpxReader {
    private static final String TERMINAL_REWARDS = "TerminalStateRewardFunction";

    private final XmlElement root;
    private final Findings findings;
    private final Variables variables;
    private final Budget budget = new Budget();

    private PomdpxReader(XmlElement root, Findings findings) {
        this.root = root;
        this.findings = findings;
        root.childrenAmong(
                "Description",
                "Discount",
                "Variable",
                "InitialStateBelief",
                "StateTransitionFunction",
                "ObsFunction",
                "RewardFunction",
                TERMINAL_REWARDS);
        variables = new Variables(root.required("Variable"), findings);
    }

    /**
     * Reads a model. Rows that do not add up are left as errors in {@code findings}, so that they can be mended.
     *
     * @throws BadInputException with the line, the column and the cause
     */
    public static Model read(String text, Findings findings) {
        return new PomdpxReader(XmlElement.parse(text, "pomdpx", findings), findings).model(text);
    }

    private Model model(String text) {
        XmlElement discount = root.required("Discount");
        ModelBuilder model = DiscreteTime.model(discount.number(), discount, text, findings)
                .description(root.optional("Description")
                        .map(description -> description.tokens().collect(Collectors.joining(" ")))
                        .orElse(""))
                .states(variables.states())
                .actions(variables.jointNames(Variable.Kind.ACTION))
                .observations(new Observations.Named(variables.jointNames(Variable.Kind.OBSERVATION)));
        if (root.optional("InitialStateBelief").isPresent()) {
            model.rules(Table.START, rules("InitialStateBelief", Variable.Kind.PREVIOUS));
        } else {
            findings.warn(root, "there is no <InitialStateBelief>, so every state is taken as equally likely");
        }
        model.rules(Table.TRANSITIONS, rules("StateTransitionFunction", Variable.Kind.CURRENT));
        if (!variables.of(Variable.Kind.OBSERVATION).isEmpty()) {
            model.rules(Table.OBSERVATION_PROBABILITIES, rules("ObsFunction", Variable.Kind.OBSERVATION));
        }
        root.optional(TERMINAL_REWARDS)
                .ifPresent(element -> findings.warn(element, element + " is not part of POMDPX, and is ignored"));
        return model.rules(
                        Table.REWARDS,
                        rules("RewardFunction", Variable.Kind.REWARD).stream()
                                .map(rule -> rule.withValue(new Reward(rule.value(), null, null)))
                                .toList())
                .build();
    }

    private List<Rule<Quantity>> rules(String name, Variable.Kind own) {
        XmlElement section = root.required(name);
        List<Rule<Quantity>> rules = FactorProduct.rules(section, own, variables, findings, budget);
        // Without any rule the start would count as uniform.
        return rules.isEmpty() && own == Variable.Kind.PREVIOUS ? List.of(Rule.state(Rule.ANY, Quantity.ZERO)) : rules;
    }
}
