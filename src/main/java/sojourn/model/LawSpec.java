package sojourn.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sojourn.Internal;
import sojourn.law.Family;
import sojourn.law.Law;

/** A law as its author wrote it, with expressions for its parameters. */
public sealed interface LawSpec {
    /**
     * The law under the model's parameters.
     *
     * @throws IllegalArgumentException naming the parameter that is missing or out of range
     */
    @Internal
    Law build(Evaluator evaluator);

    /** The law's name in a model file. */
    @Internal
    String type();

    /** Whether this law, or a part of it, may describe only a reading. */
    @Internal
    boolean isForReadingsOnly();

    /**
     * A law of the given family, with its parameters in the family's order.
     *
     * @throws IllegalArgumentException if there are more values than parameters
     */
    static Named of(Family family, double... values) {
        if (values.length > family.parameters().size()) {
            throw new IllegalArgumentException("the " + family.key() + " law takes " + family.parameters()
                    + ", but got " + values.length + " values");
        }
        Map<String, Quantity> parameters = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            parameters.put(family.parameters().get(i), Quantity.of(values[i]));
        }
        return new Named(family, parameters);
    }

    /** A law given by named numbers. An unfinished one may lack some of them. */
    record Named(Family family, Map<String, Quantity> parameters) implements LawSpec {
        public Named {
            parameters = Map.copyOf(parameters);
        }

        @Override
        @Internal
        public Law build(Evaluator evaluator) {
            return family.create(family.parameters().stream()
                    .mapToDouble(name -> {
                        Quantity quantity = parameters.get(name);
                        return quantity != null
                                ? evaluator.valueOf(quantity)
                                : family.defaultOf(name)
                                        .orElseThrow(() -> new IllegalArgumentException(name + " is missing"));
                    })
                    .toArray());
        }

        @Override
        @Internal
        public String type() {
            return family.key();
        }

        @Override
        @Internal
        public boolean isForReadingsOnly() {
            return family.isForReadingsOnly();
        }
    }

    /** A list of values with their probabilities. */
    record Discrete(List<Quantity> values, List<Quantity> probabilities) implements LawSpec {
        @Internal
        public static final String TYPE = "discrete";

        public Discrete {
            values = List.copyOf(values);
            probabilities = List.copyOf(probabilities);
        }

        @Override
        @Internal
        public Law build(Evaluator evaluator) {
            return Law.discrete(
                    values.stream().mapToDouble(evaluator::valueOf).toArray(),
                    probabilities.stream().mapToDouble(evaluator::valueOf).toArray());
        }

        @Override
        @Internal
        public String type() {
            return TYPE;
        }

        @Override
        @Internal
        public boolean isForReadingsOnly() {
            return false;
        }
    }

    /** A weighted choice among other laws. */
    record Mixture(List<Part> parts) implements LawSpec {
        @Internal
        public static final String TYPE = "mixture";

        /** One law of a mixture. */
        public record Part(Quantity weight, LawSpec law) {}

        public Mixture {
            parts = List.copyOf(parts);
        }

        @Override
        @Internal
        public Law build(Evaluator evaluator) {
            return Law.mixture(
                    parts.stream()
                            .mapToDouble(part -> evaluator.valueOf(part.weight))
                            .toArray(),
                    parts.stream().map(part -> part.law.build(evaluator)).toList());
        }

        @Override
        @Internal
        public String type() {
            return TYPE;
        }

        @Override
        @Internal
        public boolean isForReadingsOnly() {
            return parts.stream().anyMatch(part -> part.law.isForReadingsOnly());
        }
    }
}
