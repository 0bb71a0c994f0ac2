package sojourn.model.edit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.law.Family;
import sojourn.law.Numbers;
import sojourn.law.fit.Moments;
import sojourn.model.Evaluator;
import sojourn.model.LawSpec;
import sojourn.model.Quantity;

/** Turns one written law into another that is like it. */
public final class LawShapes {
    private LawShapes() {}

    /**
     * A law of another type with the mean and spread of an old one, as far as that type allows.
     *
     * @param like the moments to keep; null to start afresh
     */
    public static LawSpec ofType(String type, @Nullable LawSpec old, @Nullable Moments like) {
        if (old != null && old.type().equals(type)) {
            return old;
        }
        double mean = like == null || like.mean() == 0 ? 1 : like.mean();
        Quantity half = Quantity.of(0.5);
        if (type.equals(LawSpec.Mixture.TYPE)) {
            LawSpec first = old == null ? ofType(Family.EXPONENTIAL.key(), null, like) : old;
            return new LawSpec.Mixture(List.of(
                    new LawSpec.Mixture.Part(half, first),
                    new LawSpec.Mixture.Part(half, matching(Family.FIXED, new Moments(mean, 0)))));
        }
        double deviation = like != null && like.deviation() > 0 && Double.isFinite(like.deviation())
                ? like.deviation()
                : Math.abs(mean) / 4;
        if (type.equals(LawSpec.Discrete.TYPE)) {
            double step = mean > 0 ? Math.min(deviation, mean) : deviation;
            return new LawSpec.Discrete(List.of(rounded(mean - step, 6), rounded(mean + step, 6)), List.of(half, half));
        }
        Family family = Family.named(type).orElseThrow();
        return Stream.of(new Moments(mean, deviation), new Moments(mean, mean / 4), new Moments(0.5, 0.125))
                .map(moments -> matching(family, moments))
                .filter(spec -> isSound(spec, mean > 0 && !family.isForReadingsOnly()))
                .findFirst()
                .orElseThrow();
    }

    /**
     * A law of the old one's family with other moments. A family that has no spread of its own gives way to gamma, and
     * no spread at all is a fixed value.
     *
     * @throws IllegalArgumentException if no such law has these moments
     */
    public static LawSpec withMoments(@Nullable LawSpec old, Moments wanted) {
        if (wanted.deviation() < 0) {
            throw new IllegalArgumentException("a standard deviation cannot be negative");
        }
        Family family = old == null ? Family.FIXED : old instanceof LawSpec.Named named ? named.family() : null;
        if (family == null || family == Family.TRIANGULAR || family == Family.TRUNCATED_NORMAL) {
            throw new IllegalArgumentException(
                    "a mean and a spread do not settle this kind of law; change its parameters instead");
        }
        if (wanted.deviation() == 0) {
            family = Family.FIXED;
        } else if (family == Family.FIXED || (family == Family.EXPONENTIAL && wanted.deviation() != wanted.mean())) {
            family = Family.GAMMA;
        }
        LawSpec spec = matching(family, wanted);
        if (!isSound(spec, false)) {
            throw new IllegalArgumentException(
                    "no " + family.key() + " law has the mean " + Numbers.brief(wanted.mean())
                            + " and the standard deviation " + Numbers.brief(wanted.deviation()));
        }
        return spec;
    }

    /** A law with its parameters rounded to what a person would write, but finely enough for its spread. */
    public static LawSpec.Named rounded(Family family, double[] parameters, Moments moments, int digits) {
        double narrowness = moments.deviation() > 0 ? Math.abs(moments.mean() / moments.deviation()) : 1;
        int needed = digits + (int) Math.max(0, Math.min(15 - digits, Math.log10(narrowness)));
        return LawSpec.of(
                family,
                Arrays.stream(parameters)
                        .map(value -> rounded(value, needed).number())
                        .toArray());
    }

    private static LawSpec matching(Family family, Moments moments) {
        return rounded(family, moments.parameters(family), moments, 6);
    }

    private static Quantity rounded(double value, int digits) {
        return Quantity.of(Double.parseDouble(Numbers.rounded(value, digits)));
    }

    private static boolean isSound(LawSpec spec, boolean asTime) {
        try {
            return spec.build(new Evaluator(List.of())).min() >= 0 || !asTime;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
