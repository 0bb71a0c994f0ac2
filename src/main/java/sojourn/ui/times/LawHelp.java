package sojourn.ui.times;

import sojourn.law.Family;
import sojourn.model.LawSpec;

/** What each type of law is good for, and what its parameters mean. */
final class LawHelp {
    /** A parameter's label, and a sentence on it. */
    record Words(String label, String help) {}

    private LawHelp() {}

    static String of(String type) {
        return Family.named(type)
                .map(LawHelp::of)
                .orElse(
                        type.equals(LawSpec.Discrete.TYPE)
                                ? "One of a few exact values, each with its probability."
                                : "One of several laws, picked at random by weight.");
    }

    private static String of(Family family) {
        return switch (family) {
            case FIXED -> "Always exactly the same.";
            case EXPONENTIAL -> "As likely to end at any moment, however long it has lasted.";
            case UNIFORM -> "Anything between two limits, all equally likely.";
            case TRIANGULAR -> "For an estimate of the least, the likeliest and the most.";
            case GAMMA -> "Like several exponential steps in a row.";
            case WEIBULL -> "The usual law of a time to failure.";
            case LOGNORMAL -> "Skewed, with a long tail, as repair times often are.";
            case INVERSE_GAUSSIAN -> "The time that steady but noisy progress takes to reach a goal.";
            case TRUNCATED_NORMAL -> "A bell curve, cut off at its limits.";
            case NORMAL -> "A bell curve.";
            case BETA -> "A share between 0 and 1.";
        };
    }

    static Words of(Family family, String parameter) {
        boolean ofLogarithm = family == Family.LOGNORMAL;
        return switch (parameter) {
            case "value" -> new Words("Value", "A number, or an expression over the parameters.");
            case "mean" -> new Words("Mean", "The average value.");
            case "min" -> new Words("Least", "No value lies below this.");
            case "mode" -> new Words("Likeliest", "Where the density peaks.");
            case "max" -> new Words("Most", "No value lies above this.");
            case "scale" ->
                new Words("Scale", family == Family.WEIBULL ? "63% have ended by then." : "The mean is shape × scale.");
            case "shape" ->
                new Words(
                        family == Family.INVERSE_GAUSSIAN ? "Shape (λ)" : "Shape",
                        family == Family.WEIBULL
                                ? "Above 1 for wear-out, below 1 for early failures."
                                : "The larger, the more regular.");
            case "mu" ->
                ofLogarithm
                        ? new Words("Log mean (μ)", "The mean of the natural logarithm.")
                        : new Words("Centre (μ)", "Where the bell peaks.");
            case "sigma" ->
                ofLogarithm
                        ? new Words("Log spread (σ)", "The standard deviation of the natural logarithm.")
                        : new Words("Spread (σ)", "The whole bell's standard deviation.");
            case "a" -> new Words("Pull to 1 (a)", "The mean is a / (a + b).");
            default -> new Words("Pull to 0 (b)", "The larger both are, the narrower the law.");
        };
    }
}
