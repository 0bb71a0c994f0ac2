package sojourn.law;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sojourn.Internal;

/** The laws that are given by a few named numbers, under their names in a model file. */
public enum Family {
    FIXED("fixed", "value"),
    EXPONENTIAL("exponential", "mean"),
    UNIFORM("uniform", "min", "max"),
    TRIANGULAR("triangular", "min", "mode", "max"),
    GAMMA("gamma", "shape", "scale"),
    WEIBULL("weibull", "shape", "scale"),
    LOGNORMAL("lognormal", "mu", "sigma"),
    INVERSE_GAUSSIAN("inverse-gaussian", "mean", "shape"),
    TRUNCATED_NORMAL("truncated-normal", "mu", "sigma", "min", "max"),
    NORMAL("normal", "mu", "sigma"),
    BETA("beta", "a", "b");

    private final String key;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> parameters;

    Family(String key, String... parameters) {
        this.key = key;
        this.parameters = List.of(parameters);
    }

    @Internal
    public static Optional<Family> named(String key) {
        return Arrays.stream(values()).filter(family -> family.key.equals(key)).findFirst();
    }

    @Internal
    public String key() {
        return key;
    }

    /** The names of its numbers, in order. */
    public List<String> parameters() {
        return parameters;
    }

    /** The value of a parameter that may be left out. */
    @Internal
    public OptionalDouble defaultOf(String parameter) {
        if (this == TRUNCATED_NORMAL && parameter.equals("min")) {
            return OptionalDouble.of(0);
        }
        return this == TRUNCATED_NORMAL && parameter.equals("max")
                ? OptionalDouble.of(Double.POSITIVE_INFINITY)
                : OptionalDouble.empty();
    }

    @Internal
    public boolean isForReadingsOnly() {
        return this == NORMAL || this == BETA;
    }

    /**
     * Builds the law from values in the order of {@link #parameters()}.
     *
     * @throws IllegalArgumentException naming the parameter that is out of range
     */
    @Internal
    public Law create(double... p) {
        return switch (this) {
            case FIXED -> Law.fixed(p[0]);
            case EXPONENTIAL -> Law.of(Gamma.exponential(p[0]));
            case UNIFORM -> Law.of(new Uniform(p[0], p[1]));
            case TRIANGULAR -> Law.of(new Triangular(p[0], p[1], p[2]));
            case GAMMA -> Law.of(new Gamma(p[0], p[1]));
            case WEIBULL -> Law.of(new Weibull(p[0], p[1]));
            case LOGNORMAL -> Law.of(new LogNormal(p[0], p[1]));
            case INVERSE_GAUSSIAN -> Law.of(new InverseGaussian(p[0], p[1]));
            case TRUNCATED_NORMAL -> Law.of(new TruncatedNormal(p[0], p[1], p[2], p[3]));
            case NORMAL -> Law.of(TruncatedNormal.whole(p[0], p[1]));
            case BETA -> Law.of(new Beta(p[0], p[1]));
        };
    }
}
