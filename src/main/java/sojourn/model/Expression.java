package sojourn.model;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sojourn.Internal;

/**
 * Evaluates the expressions of the model format. The grammar is part of that format, so it is spelt out here rather
 * than left to a library whose operators and precedence are its own.
 */
@Internal
public final class Expression {
    /** Brackets, signs and powers may nest this deep. */
    public static final int MOST_NESTING = 100;

    /** What a parameter's name must look like. */
    public static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

    /** Word processors put a dash for a minus sign. */
    private static final String MINUS = "-\u2212\u2013";

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
            new TreeMap<>(Map.of("ln", Math::log, "exp", Math::exp, "sqrt", Math::sqrt));

    private final String text;
    private final ToDoubleFunction<String> parameters;
    private int at;
    private int depth;

    private Expression(String text, ToDoubleFunction<String> parameters) {
        this.text = text;
        this.parameters = parameters;
    }

    /**
     * The finite value of {@code text}.
     *
     * @throws IllegalArgumentException saying what is wrong with it
     */
    public static double evaluate(String text, ToDoubleFunction<String> parameters) {
        Expression parser = new Expression(text, parameters);
        double value = parser.whole();
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(parser.quoted() + " is not a finite number");
        }
        return value;
    }

    /**
     * The parameters that {@code text} uses.
     *
     * @throws IllegalArgumentException saying what is wrong with it
     */
    static Set<String> parametersOf(String text) {
        Set<String> names = new LinkedHashSet<>();
        new Expression(text, name -> {
                    names.add(name);
                    return 0;
                })
                .whole();
        return names;
    }

    private double whole() {
        double value = sum();
        if (skipSpace() < text.length()) {
            throw expected("an operator");
        }
        return value;
    }

    private double sum() {
        double value = product();
        while (true) {
            if (take("+")) {
                value += product();
            } else if (take(MINUS)) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    private double product() {
        double value = signed();
        while (true) {
            if (take("*")) {
                value *= signed();
            } else if (take("/")) {
                value /= signed();
            } else {
                return value;
            }
        }
    }

    private double signed() {
        if (++depth > MOST_NESTING) {
            throw new IllegalArgumentException(quoted() + " is nested more than " + MOST_NESTING + " deep");
        }
        double value = take(MINUS) ? -signed() : take("+") ? signed() : power();
        depth--;
        return value;
    }

    private double power() {
        double base = operand();
        if (take("%")) {
            base /= 100;
        }
        return take("^") ? Math.pow(base, signed()) : base;
    }

    private double operand() {
        if (take("(")) {
            return bracketed();
        }
        String number = take(NUMBER);
        if (number != null) {
            return Double.parseDouble(number);
        }
        String name = take(NAME);
        if (name == null) {
            throw expected("a number, a name or a bracket");
        }
        if (!take("(")) {
            return parameters.applyAsDouble(name);
        }
        DoubleUnaryOperator function = FUNCTIONS.get(name);
        if (function == null) {
            throw new IllegalArgumentException(NearMatch.unknown("function", name, FUNCTIONS.keySet()));
        }
        return function.applyAsDouble(bracketed());
    }

    private double bracketed() {
        double value = sum();
        if (!take(")")) {
            throw expected("a closing bracket");
        }
        return value;
    }

    private boolean take(String anyOf) {
        boolean found = skipSpace() < text.length() && anyOf.indexOf(text.charAt(at)) >= 0;
        at += found ? 1 : 0;
        return found;
    }

    private @Nullable String take(Pattern token) {
        Matcher matcher = token.matcher(text).region(skipSpace(), text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.group();
    }

    private int skipSpace() {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        return at;
    }

    private IllegalArgumentException expected(String what) {
        String where = at < text.length() ? "at character " + (at + 1) : "at the end";
        return new IllegalArgumentException(quoted() + " needs " + what + " " + where);
    }

    private String quoted() {
        return NearMatch.quoted(text);
    }
}
