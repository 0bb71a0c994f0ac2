package sojourn.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sojourn.Internal;

/** Turns quantities into numbers under a model's parameters, which may use each other in any order. */
@Internal
public final class Evaluator {
    private static final int LONGEST_CHAIN = 200;

    private final Map<String, Quantity> parameters = new LinkedHashMap<>();
    private final Map<String, Double> known = new HashMap<>();
    private final Set<String> pending = new HashSet<>();

    public Evaluator(List<Parameter> parameters) {
        parameters.forEach(parameter -> this.parameters.put(parameter.name(), parameter.value()));
    }

    /**
     * The finite value of a quantity.
     *
     * @throws IllegalArgumentException saying why it has none
     */
    public double valueOf(Quantity quantity) {
        String text = quantity.expression();
        if (text == null) {
            if (!Double.isFinite(quantity.number())) {
                throw new IllegalArgumentException(quantity.number() + " is not a finite number");
            }
            return quantity.number();
        }
        Double value = known.get(text);
        if (value == null) {
            // The parameters come first, so that the depths of a chain of expressions do not add up on the stack.
            for (String name : Expression.parametersOf(text)) {
                parameter(name);
            }
            value = Expression.evaluate(text, this::parameter);
            known.put(text, value);
        }
        return value;
    }

    private double parameter(String name) {
        Quantity quantity = parameters.get(name);
        if (quantity == null) {
            throw new IllegalArgumentException(NearMatch.unknown("parameter", name, parameters.keySet()));
        }
        if (pending.size() >= LONGEST_CHAIN) {
            throw new IllegalArgumentException("parameters depend on each other more than " + LONGEST_CHAIN + " deep");
        }
        if (!pending.add(name)) {
            throw new IllegalArgumentException("the parameter \"" + name + "\" depends on itself");
        }
        try {
            return valueOf(quantity);
        } finally {
            pending.remove(name);
        }
    }
}
