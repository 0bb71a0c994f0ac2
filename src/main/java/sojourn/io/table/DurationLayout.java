package sojourn.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import sojourn.io.table.TextTable.Row;
import sojourn.model.BadInputException;

/**
 * The cells of a log of numbers. Its headings are unknown and may be absent, so the numbers tell where it starts and
 * what parts its cells.
 *
 * @param header without cells if there is none
 */
record DurationLayout(char separator, Row header, List<Row> rows) {
    private static final char ONE_COLUMN = '\u001f';
    private static final int MOST_COLUMNS = 1000;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern BLANKS = Pattern.compile("(?<=\\S) +(?=\\S)");
    private static final Pattern FLAG_AFTER_COMMA = Pattern.compile("\\d+,[01]");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand |sub)?(total|sum|mean|average):?");
    private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\\Asep=.\\R");

    static DurationLayout of(String saved) {
        String text = SEPARATOR_HINT.matcher(saved).replaceFirst("\n");
        List<String> lines = QUOTED.matcher(text)
                .replaceAll("q")
                .lines()
                .map(line -> line.replaceAll("^ +| +$", ""))
                .filter(line -> !line.isBlank())
                .toList();
        if (lines.size() == 1) {
            return list(text.strip());
        }
        for (char separator : new char[] {'\t', ';'}) {
            if (isInMost(lines, line -> line.indexOf(separator) >= 0)) {
                return split(text, separator);
            }
        }
        if (isInMost(lines, line -> line.contains(",")) && !hasDecimalCommas(lines)) {
            return split(text, ',');
        }
        if (isInMost(
                lines,
                line -> !LoggedNumber.isOne(line)
                        && Arrays.stream(line.split(" +"))
                                        .filter(LoggedNumber::isOne)
                                        .count()
                                > 1)) {
            return split(BLANKS.matcher(text).replaceAll("\t"), '\t');
        }
        return split(text, ONE_COLUMN);
    }

    /** Values typed along one line. */
    private static DurationLayout list(String line) {
        boolean spaced = line.chars().anyMatch(c -> c == ';' || Character.isWhitespace(c));
        List<Row> rows = Arrays.stream(line.split(spaced ? ",?[;\\s]+" : ","))
                .filter(cell -> !cell.isEmpty())
                .map(cell -> new Row(1, List.of(cell)))
                .toList();
        return new DurationLayout(ONE_COLUMN, new Row(0, List.of()), rows);
    }

    private static boolean isInMost(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    /** Whether lines like {@code 12,5} are one number each, rather than two cells. */
    private static boolean hasDecimalCommas(List<String> lines) {
        int first = (int)
                lines.stream().takeWhile(line -> !LoggedNumber.isOne(line)).count();
        List<String> body = lines.subList(first, lines.size());
        boolean twoHeadings =
                first > 0 && lines.get(first - 1).matches(".*,\\S.*|.*, *(?i:censored|failed|event|status)");
        if (twoHeadings
                || !isInMost(lines.subList(Math.min(first, lines.size() / 2), lines.size()), LoggedNumber::isOne)) {
            return false;
        }
        if (body.stream().allMatch(FLAG_AFTER_COMMA.asMatchPredicate())) {
            throw new BadInputException(
                    "\"" + body.get(0) + "\" could be one number, or a number and a mark of censoring."
                            + " Write decimals with a point, or put headings like \"time,censored\" above");
        }
        return true;
    }

    private static DurationLayout split(String text, char separator) {
        List<Row> rows = TextTable.rows(text, separator).stream()
                .filter(row -> !row.cell(0).startsWith("# ") || row.cells().size() > 1)
                .toList();
        int first = 0;
        while (first < rows.size() && !startsValues(rows, first)) {
            first++;
        }
        if (first == rows.size()) {
            throw new BadInputException(
                    rows.isEmpty() ? "is empty" : "holds no plain numbers, like 12.5, without a unit or a colon");
        }
        first = belowHeader(rows, first);
        Row header = first == 0 ? new Row(0, List.of()) : rows.get(first - 1);
        for (Row above : rows.subList(0, first)) {
            if (above.cells().size() == 1 && LoggedNumber.isMistyped(above.cell(0))) {
                throw new BadInputException("line " + above.line() + ": \"" + above.cell(0) + "\" is not a number");
            }
        }
        return new DurationLayout(separator, header, rows.subList(first, rows.size()));
    }

    /** The first rows of values may lack their numbers, and must not be taken for the header that stands above them. */
    private static int belowHeader(List<Row> rows, int firstWithNumber) {
        int first = firstWithNumber;
        for (int at = firstWithNumber - 1; at >= 0; at--) {
            List<String> cells = rows.get(at).cells();
            boolean isSpoilt = cells.stream().anyMatch(LoggedNumber::isMistyped);
            boolean isKnown = !isSpoilt && cells.stream().anyMatch(DurationTable::isKnownHeading);
            if (isKnown) {
                first = at + 1;
            }
            boolean isUnderARow = at > 0 && rows.get(at - 1).cells().size() >= Math.max(2, cells.size());
            if (!isUnderARow || (isKnown && !cells.contains(""))) {
                break;
            }
            if (isSpoilt) {
                first = at;
            }
        }
        return first;
    }

    /** A title may hold a number too, such as a year, but then a row of headings follows it. */
    private static boolean startsValues(List<Row> rows, int at) {
        Row row = rows.get(at);
        boolean isTitle = at + 2 < rows.size()
                && !hasNumber(rows.get(at + 1))
                && rows.get(at + 1).cells().stream().anyMatch(DurationTable::namesDurations);
        return hasNumber(row) && !isTitle;
    }

    private static boolean hasNumber(Row row) {
        return row.cells().stream().anyMatch(LoggedNumber::isOne);
    }

    int width() {
        return Math.min(
                MOST_COLUMNS,
                Math.max(
                        header.cells().size(),
                        rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0)));
    }

    String heading(int column) {
        return header.cell(column);
    }

    /** Refuses a row of totals, and one whose cells an unquoted decimal comma has shifted. */
    void requireValues(Row row) {
        if (row.cells().stream().anyMatch(SUMMARY.asMatchPredicate())) {
            throw new IllegalArgumentException("this row sums up the others; remove it");
        }
        if (separator == ','
                && header.cells().size() > 1
                && row.cells().size() > header.cells().size()) {
            throw new IllegalArgumentException("has " + row.cells().size() + " cells, but the header has "
                    + header.cells().size());
        }
    }
}
