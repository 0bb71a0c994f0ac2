package sojourn.io.json;

import com.carrotsearch.hppc.DoubleArrayList;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sojourn.concurrent.Cancellation;
import sojourn.model.BadInputException;
import sojourn.model.DigitGroups;
import sojourn.model.Limits;
import sojourn.model.NearMatch;
import sojourn.model.Quantity;

/**
 * Walks a JSON text and collects every misspelt key and mistyped value, each with its line. Every reading method
 * starts on a value's first token and ends on its last.
 */
public final class JsonInput {
    /** Objects and lists may nest this deep. */
    public static final int MOST_NESTING = 100;

    private static final int MOST_ERRORS = 200;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MOST_NESTING)
                    .build())
            .build();

    /** Reads the value of one key. */
    @FunctionalInterface
    public interface Field {
        void read(String key) throws IOException;
    }

    /** Reads one value, or gives null after reporting why it cannot. */
    @FunctionalInterface
    public interface Item<T> {
        @Nullable
        T read() throws IOException;
    }

    /** Reads a whole document. */
    @FunctionalInterface
    public interface Document<T> {
        T read(JsonInput in) throws IOException;
    }

    private final JsonParser parser;
    private final List<String> errors = new ArrayList<>();
    private final Map<String, String> sharedTexts = new HashMap<>();
    private boolean commasAreDecimal;

    private JsonInput(JsonParser parser) {
        this.parser = parser;
    }

    /** Reads a text that holds one object. Broken JSON is refused at once; other errors stay with the caller. */
    public static <T> T parse(String text, Document<T> document) {
        try {
            if (text.isBlank()) {
                throw new BadInputException("is empty");
            }
            return parse(FACTORY.createParser(text), document, () -> SyntaxFault.in(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Likewise for a stream, which is never held whole. */
    public static <T> T parse(Reader text, Document<T> document) throws IOException {
        return parse(FACTORY.createParser(text), document, Optional::empty);
    }

    private static <T> T parse(JsonParser parser, Document<T> document, Supplier<Optional<BadInputException>> slip)
            throws IOException {
        JsonInput in = new JsonInput(parser);
        try {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadInputException(in.where() + "expected a JSON object, starting with {");
            }
            return document.read(in);
        } catch (StreamConstraintsException e) {
            throw new BadInputException(
                    in.where() + "nested more than " + MOST_NESTING + " deep, or a value is too long");
        } catch (JsonProcessingException e) {
            throw slip.get()
                    .orElseGet(() -> new BadInputException(
                            at(parser.currentLocation()) + "the JSON is damaged or cut short here"));
        } finally {
            parser.close();
        }
    }

    /** The value of a key of the outermost object as text, found before anything else is judged. */
    public static Optional<String> peek(String text, String key) {
        return parse(text, in -> {
            while (in.parser.nextToken() == JsonToken.FIELD_NAME) {
                boolean wanted = key.equals(in.parser.currentName());
                in.parser.nextToken();
                if (wanted) {
                    return Optional.of(in.parser.getText());
                }
                in.parser.skipChildren();
            }
            return Optional.empty();
        });
    }

    /** Refuses a file without a format version, or of a newer one than this program knows. */
    public static void requireVersion(String text, String noun, int newest) {
        String version = peek(text, "formatVersion")
                .orElseThrow(() -> new BadInputException("formatVersion is missing (check its spelling); a " + noun
                        + " has \"formatVersion\": " + newest));
        if (!version.matches("[1-9]\\d*(\\.\\d+)?")) {
            throw new BadInputException("formatVersion must be a whole number from 1, not " + version);
        }
        if (Double.parseDouble(version) > newest) {
            throw new BadInputException(
                    "this " + noun + " has format version " + version + ", which is newer than version " + newest
                            + " that this Sojourn reads; open it with a newer Sojourn");
        }
    }

    /** The errors so far, once the document has been read to its end. */
    public List<String> finish() throws IOException {
        if (parser.nextToken() != null) {
            error("there is more text after the closing }");
        }
        return errors;
    }

    public void error(String cause) {
        errors.add(where() + cause);
        if (errors.size() >= MOST_ERRORS) {
            errors.add("reading stopped after " + MOST_ERRORS + " errors");
            throw new BadInputException(errors);
        }
    }

    private String where() {
        return at(parser.currentTokenLocation());
    }

    private static String at(JsonLocation location) {
        return "line " + location.getLineNr() + ", column " + Math.max(1, location.getColumnNr()) + ": ";
    }

    /** Reads an object with any keys. A key whose value is null counts as absent. */
    public void entries(Field field) throws IOException {
        object(null, field);
    }

    /** Reads an object, and reports each key that is not among {@code keys} with its near match. */
    public void object(@Nullable Collection<String> keys, Field field) throws IOException {
        if (!expect(isObject(), "an object in { }")) {
            return;
        }
        Set<String> seen = new HashSet<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            boolean known = keys == null || keys.contains(key);
            if (keys != null && !known) {
                error(section() + NearMatch.unknown("key", key, keys));
            } else if (!seen.add(key)) {
                error(section() + "the key \"" + key + "\" is given twice");
            }
            if (parser.nextToken() != JsonToken.VALUE_NULL && known) {
                field.read(key);
            } else {
                parser.skipChildren();
            }
        }
    }

    /** Names the list item that is being read, like "transitions, rule 3: ". */
    private String section() {
        String section = "";
        for (var context = parser.getParsingContext(); context.getParent() != null; context = context.getParent()) {
            if (context.inArray() && context.getParent().getCurrentName() != null) {
                section = context.getParent().getCurrentName() + ", entry " + (context.getCurrentIndex() + 1) + ": ";
            }
        }
        return section;
    }

    public <T> List<T> list(Item<T> item) throws IOException {
        List<T> items = new ArrayList<>();
        if (expect(isList(), "a list in [ ]")) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                T value = item.read();
                if (value != null) {
                    items.add(value);
                }
            }
        }
        return items;
    }

    /** A list of numbers, in which null stands for minus infinity, and {@code [3, 0.5]} for 0.5 three times. */
    public double[] numbers() throws IOException {
        DoubleArrayList numbers = new DoubleArrayList();
        if (expect(isList(), "a list of numbers")) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                if (isList()) {
                    addRun(numbers);
                } else {
                    numbers.add(numberOrNull());
                }
            }
        }
        return numbers.toArray();
    }

    private void addRun(DoubleArrayList numbers) throws IOException {
        List<Double> run = list(this::numberOrNull);
        double count = run.size() == 2 ? run.get(0) : 0;
        if (count < 1 || count != Math.rint(count) || numbers.size() + count > Limits.STATES) {
            error(section() + "a run must be [count, number], in a list of at most " + Limits.STATES + " numbers");
            return;
        }
        int start = numbers.size();
        numbers.resize(start + (int) count);
        Arrays.fill(numbers.buffer, start, numbers.size(), run.get(1));
    }

    private double numberOrNull() throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NULL ? Double.NEGATIVE_INFINITY : number();
    }

    public boolean isObject() {
        return parser.currentToken() == JsonToken.START_OBJECT;
    }

    public boolean isList() {
        return parser.currentToken() == JsonToken.START_ARRAY;
    }

    public boolean isText() {
        return parser.currentToken() == JsonToken.VALUE_STRING;
    }

    /** Text, or a bare number as it was typed. Equal texts share one string, since rules repeat their names. */
    public String text() throws IOException {
        return expect(isText() || parser.currentToken().isNumeric(), "text in quotes")
                ? sharedTexts.computeIfAbsent(parser.getText(), text -> text)
                : "";
    }

    /** The text of a number or an expression. "1,500" is an error, since it has two readings. */
    public String formula() throws IOException {
        String text = text();
        if (!commasAreDecimal) {
            DigitGroups.doubt(text).ifPresent(doubt -> error(section() + doubt));
        }
        return text;
    }

    /** From here on, every comma between digits is a decimal comma, as it was when the document was made. */
    public void takeCommasAsDecimal() {
        commasAreDecimal = true;
    }

    public boolean isNumber() throws IOException {
        return parser.currentToken().isNumeric() && Double.isFinite(parser.getDoubleValue());
    }

    public double number() throws IOException {
        return expect(isNumber(), "a finite number") ? parser.getDoubleValue() : 0;
    }

    public int wholeNumber() throws IOException {
        boolean whole = parser.currentToken().isNumeric() && parser.getDoubleValue() == (int) parser.getDoubleValue();
        return expect(whole, "a whole number below 2147483648") ? (int) parser.getDoubleValue() : 0;
    }

    public long longNumber() throws IOException {
        boolean whole = parser.currentToken().isNumeric() && parser.getText().matches("-?\\d+(\\.0+)?");
        return expect(whole, "a whole number") ? parser.getLongValue() : 0;
    }

    public boolean flag() throws IOException {
        return expect(parser.currentToken().isBoolean(), "true or false") && parser.getBooleanValue();
    }

    /** One of some choices, by its word; the first if the word is unknown, which is an error. */
    public <T> T choice(String noun, List<T> choices, Function<T, String> word) throws IOException {
        List<String> words = choices.stream().map(word).toList();
        String typed = text();
        if (!words.contains(typed)) {
            error(section() + NearMatch.unknown(noun, typed, words));
        }
        return choices.get(Math.max(0, words.indexOf(typed)));
    }

    public void skip() throws IOException {
        parser.skipChildren();
    }

    private boolean expect(boolean found, String what) throws IOException {
        Cancellation.current().check();
        if (!found) {
            String key = parser.currentName();
            boolean isQuotedNumber = isText()
                    && what.contains("number")
                    && Quantity.PLAIN.matcher(parser.getText()).matches();
            error(section() + (key == null ? "expected " : "\"" + key + "\" must be ") + what + ", not "
                    + (isText() ? "the text " + NearMatch.quoted(parser.getText()) : parser.getText())
                    + (isQuotedNumber ? "; leave out the quotation marks" : ""));
            parser.skipChildren();
        }
        return found;
    }
}
