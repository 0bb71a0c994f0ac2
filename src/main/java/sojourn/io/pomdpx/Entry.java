package sojourn.io.pomdpx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.XmlElement;
import sojourn.law.Numbers;

/**
 * Some cells of a POMDPX table, and their numbers.
 *
 * @param pattern for each parent and then for the variable itself: a value, {@link #ANY} or {@link #WALK}
 * @param strides how far a step along each walking position moves in {@code numbers}
 * @param numbers null for {@code identity}, whose strides make the offset 0 just on the diagonal
 */
record Entry(int[] pattern, int[] strides, double @Nullable [] numbers, XmlElement element) {
    /** {@code *}: the same numbers for every value. */
    static final int ANY = -1;

    /** {@code -}: fresh numbers for each value. */
    static final int WALK = -2;

    /** One number for all the cells of a pattern without walking positions. */
    static Entry constant(int[] pattern, double number, XmlElement element) {
        return new Entry(pattern, new int[pattern.length], new double[] {number}, element);
    }

    /** 1 where the variable has the same index as one parent, and 0 elsewhere. */
    static Entry identity(int[] given, int parent, XmlElement element) {
        int[] pattern = given.clone();
        int[] strides = new int[pattern.length];
        pattern[parent] = WALK;
        pattern[pattern.length - 1] = WALK;
        strides[parent] = -1;
        strides[pattern.length - 1] = 1;
        return new Entry(pattern, strides, null, element);
    }

    /** Reads an {@code Entry} element. A reward's single value stands last in the pattern, though not in the file. */
    static Entry read(XmlElement element, List<Variable> scope, Findings findings) {
        Variable own = scope.get(scope.size() - 1);
        boolean isReward = own.kind == Variable.Kind.REWARD;
        element.childrenAmong("Instance", "ProbTable", "ValueTable");
        int[] pattern =
                pattern(element.required("Instance"), isReward ? scope.subList(0, scope.size() - 1) : scope, findings);
        pattern = Arrays.copyOf(pattern, scope.size());
        XmlElement table = element.required(isReward ? "ValueTable" : "ProbTable");
        if (!isReward && table.text().equalsIgnoreCase("uniform")) {
            return constant(Arrays.stream(pattern).map(p -> p == WALK ? ANY : p).toArray(), 1.0 / own.size(), table);
        }
        if (!isReward && table.text().equalsIgnoreCase("identity")) {
            return identity(pattern, identityParent(pattern, scope, table), table);
        }
        int[] strides = new int[pattern.length];
        double length = 1;
        for (int i = pattern.length - 1; i >= 0; i--) {
            if (pattern[i] == WALK) {
                strides[i] = (int) length;
                length *= scope.get(i).size();
            }
        }
        double[] numbers = table.numbers();
        if (numbers.length != length) {
            throw table.refusal(
                    table + " has " + numbers.length + " numbers, but its instance needs " + Numbers.exact(length));
        }
        for (int i = 0; i < numbers.length && !isReward; i++) {
            Decimals.probability(numbers[i], table);
        }
        return new Entry(pattern, strides, numbers, table);
    }

    private static int[] pattern(XmlElement instance, List<Variable> variables, Findings findings) {
        List<String> tokens = instance.tokens().toList();
        if (tokens.size() != variables.size()) {
            throw instance.refusal(instance + " has " + tokens.size() + " words, but needs one for each of: "
                    + variables.stream().map(variable -> variable.name).collect(Collectors.joining(" ")));
        }
        int[] pattern = new int[tokens.size()];
        Arrays.setAll(pattern, i -> switch (tokens.get(i)) {
            case "*" -> ANY;
            case "-" -> WALK;
            default -> variables.get(i).indexOf(tokens.get(i), instance, findings);
        });
        return pattern;
    }

    private static int identityParent(int[] pattern, List<Variable> scope, XmlElement table) {
        int last = pattern.length - 1;
        int[] walking = IntStream.range(0, last).filter(i -> pattern[i] == WALK).toArray();
        if (pattern[last] != WALK
                || walking.length != 1
                || scope.get(walking[0]).size() != scope.get(last).size()) {
            throw table.refusal(
                    "\"identity\" needs a - for the variable, and a - for just one parent of the same size");
        }
        return walking[0];
    }

    /** Where the numbers of the row with the given values of the parents start. */
    int offset(int[] parents) {
        int offset = 0;
        for (int i = 0; i < pattern.length - 1; i++) {
            offset += strides[i] * parents[i];
        }
        return offset;
    }
}
