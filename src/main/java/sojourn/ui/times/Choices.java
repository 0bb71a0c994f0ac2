package sojourn.ui.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.law.Family;
import sojourn.law.Numbers;
import sojourn.model.LawSpec;
import sojourn.model.Quantity;
import sojourn.model.edit.Laws;

/**
 * The items of a discrete law or of a mixture, with their weights.
 *
 * @param items for a discrete law, a fixed law for each value
 */
record Choices(boolean isDiscrete, List<Quantity> weights, List<LawSpec> items) {
    private static final Quantity BLANK = Quantity.expression("");

    static Choices of(LawSpec spec) {
        if (spec instanceof LawSpec.Discrete discrete) {
            int count =
                    Math.max(discrete.values().size(), discrete.probabilities().size());
            return new Choices(
                    true,
                    padded(discrete.probabilities(), count),
                    padded(discrete.values(), count).stream()
                            .map(Choices::fixed)
                            .toList());
        }
        List<LawSpec.Mixture.Part> parts = ((LawSpec.Mixture) spec).parts();
        return new Choices(
                false,
                parts.stream().map(LawSpec.Mixture.Part::weight).toList(),
                parts.stream().map(LawSpec.Mixture.Part::law).toList());
    }

    static LawSpec fixed(Quantity value) {
        return new LawSpec.Named(Family.FIXED, Map.of("value", value));
    }

    static Quantity valueOf(LawSpec fixed) {
        return ((LawSpec.Named) fixed).parameters().getOrDefault("value", BLANK);
    }

    private static List<Quantity> padded(List<Quantity> list, int count) {
        return Stream.concat(list.stream(), Stream.generate(() -> BLANK))
                .limit(count)
                .toList();
    }

    LawSpec spec() {
        return isDiscrete
                ? new LawSpec.Discrete(items.stream().map(Choices::valueOf).toList(), weights)
                : new LawSpec.Mixture(IntStream.range(0, items.size())
                        .mapToObj(i -> new LawSpec.Mixture.Part(weights.get(i), items.get(i)))
                        .toList());
    }

    LawSpec withWeight(int index, Quantity weight) {
        List<Quantity> changed = new ArrayList<>(weights);
        changed.set(index, weight);
        return new Choices(isDiscrete, changed, items).spec();
    }

    LawSpec withItem(int index, LawSpec item) {
        List<LawSpec> changed = new ArrayList<>(items);
        changed.set(index, item);
        return new Choices(isDiscrete, weights, changed).spec();
    }

    /** Equal weights stay equal. Others are left as typed, and the new item starts with none. */
    LawSpec added() {
        List<LawSpec> more = Stream.concat(
                        items.stream(), Stream.of(items.isEmpty() ? fixed(Quantity.ONE) : items.get(items.size() - 1)))
                .toList();
        List<Quantity> shares = weights.stream().distinct().count() <= 1
                ? even(more.size())
                : Stream.concat(weights.stream(), Stream.of(Quantity.ZERO)).toList();
        return new Choices(isDiscrete, shares, more).spec();
    }

    LawSpec removed(int index, Laws laws) {
        List<Quantity> shares = new ArrayList<>(weights);
        List<LawSpec> fewer = new ArrayList<>(items);
        shares.remove(index);
        fewer.remove(index);
        return new Choices(isDiscrete, shares, fewer).scaled(laws);
    }

    /** With weights that add up to 1, in the proportions that they have now. */
    LawSpec scaled(Laws laws) {
        double[] values;
        try {
            values = weights.stream().mapToDouble(laws::valueOf).toArray();
        } catch (IllegalArgumentException reportedByTheForm) {
            return spec();
        }
        double total = Arrays.stream(values).sum();
        if (Math.abs(total - 1) <= 1e-12) {
            return spec();
        }
        List<Quantity> shares = !(total > 0) || Arrays.stream(values).distinct().count() == 1
                ? even(values.length)
                : Arrays.stream(values)
                        .mapToObj(value -> Quantity.typed(Numbers.rounded(value / total, 7)))
                        .toList();
        return new Choices(isDiscrete, shares, items).spec();
    }

    private static List<Quantity> even(int count) {
        return Collections.nCopies(count, count == 1 ? Quantity.ONE : Quantity.expression("1/" + count));
    }
}
