package sojourn.io.pomdp;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.LegalNames;
import sojourn.io.exchange.Place;
import sojourn.io.exchange.Tokens;
import sojourn.law.Numbers;

/** The tokens of a {@code .pomdp} file, and what all of its statements have in common. */
record PomdpSyntax(Tokens tokens, Findings findings) {
    static final List<String> PREAMBLE = List.of("discount", "values", "states", "actions", "observations");
    static final List<String> STATEMENTS =
            Stream.concat(PREAMBLE.stream(), Stream.of("start", "T", "O", "R")).toList();

    /** Whether the last statement is over: the next one starts here, or the file ends. */
    boolean atStatement() {
        return tokens.atEnd()
                || (tokens.isBefore(":") && !tokens.is(":"))
                || (tokens.is("start") && List.of("include", "exclude").contains(tokens.nextWord()));
    }

    /** Passes what is left of a statement that cannot be read. */
    void skipStatement(int itsOffset) {
        if (tokens.offset() == itsOffset) {
            tokens.advance();
        }
        while (!tokens.atEnd() && !(atStatement() && (tokens.startsLine() || STATEMENTS.contains(tokens.word())))) {
            tokens.advance();
        }
    }

    boolean atNumber() {
        return tokens.is("-") || tokens.is("+") || !Double.isNaN(tokens.number());
    }

    /** Passes a number, whose sign may stand apart. */
    double number(Supplier<String> what) {
        boolean negative = tokens.is("-");
        if (negative || tokens.is("+")) {
            tokens.advance();
        }
        String word = tokens.word();
        double value = Decimals.parse(word);
        if (Double.isNaN(value)) {
            boolean hasComma = !Double.isNaN(Decimals.parse(word.replace(',', '.')));
            throw tokens.expected(what.get() + (hasComma ? " (with a decimal point, and no commas)" : ""));
        }
        if (word.startsWith(".") || word.startsWith("-.") || word.startsWith("+.")) {
            findings.warn(
                    "point", tokens.place(), word + " has no digit before its point; read as " + Numbers.exact(value));
        }
        tokens.advance();
        return negative ? -value : value;
    }

    double probability(Supplier<String> what) {
        Place place = tokens.place();
        return Decimals.probability(number(what), place);
    }

    /** Passes the leading fields of a table's statement, as many as it gives, and returns their indices. */
    int[] head(List<NameSet> fields) {
        int[] head = new int[fields.size()];
        head[0] = fields.get(0).take(tokens);
        int count = 1;
        while (tokens.is(":")) {
            Place colon = tokens.place();
            tokens.advance();
            if (count == head.length || (!fields.get(count).knows(tokens.word()) && atValues())) {
                findings.warn(colon, "the colon before the value is ignored");
                break;
            }
            head[count] = fields.get(count).take(tokens);
            count++;
        }
        return Arrays.copyOf(head, count);
    }

    /** A whole number could be an index that is out of range, so it does not count. */
    private boolean atValues() {
        return LegalNames.isKeyword(tokens.word()) || (atNumber() && Decimals.index(tokens.word()) < 0);
    }

    /** Passes a number for each of some names. In a matrix, {@code rowName} says which row this is. */
    double[] row(NameSet across, boolean areProbabilities, String rowName) {
        double[] row = new double[across.count()];
        for (int i = 0; i < row.length; i++) {
            int position = i + 1;
            Supplier<String> what = () -> "number " + position + " of " + row.length + " (one for each " + across.noun()
                    + (rowName.isEmpty() ? ")" : ") in the row of state " + rowName);
            row[i] = areProbabilities ? probability(what) : number(what);
        }
        return row;
    }
}
