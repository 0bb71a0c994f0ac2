package sojourn.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import sojourn.model.BadInputException;

/**
 * A table as people save or paste it: parted by commas, semicolons or tabs, perhaps with empty rows and a title.
 *
 * @param rows those below the header that are not empty
 */
public record TextTable(Row header, List<Row> rows) {
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',');

    /** The trimmed cells of one row, without the empty ones at its end, and the line on which it starts. */
    public record Row(int line, List<String> cells) {
        /** Empty past the end of the row. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /**
     * Reads a table whose header is the first row with the most cells that {@code isHeading} accepts. The separator is
     * the one that gives the most of those.
     */
    public static TextTable read(String text, Predicate<String> isHeading) {
        TextTable best = null;
        long bestScore = -1;
        BadInputException failure = new BadInputException("is empty");
        for (char separator : SEPARATORS) {
            try {
                List<Row> rows = rows(text, separator);
                for (int i = 0; i < Math.min(rows.size(), 20); i++) {
                    long headings = rows.get(i).cells.stream().filter(isHeading).count();
                    // Numbers can be names too, so a lower row must be all headings to win.
                    boolean eligible = i == 0
                            || headings
                                    == rows.get(i).cells.stream()
                                            .filter(cell -> !cell.isEmpty())
                                            .count()
                            || bestScore < 1 << 20;
                    long score = (headings << 20) + Math.min(rows.get(i).cells.size(), 1 << 19);
                    if (eligible && score > bestScore && (headings > 0 || i == 0)) {
                        bestScore = score;
                        best = new TextTable(rows.get(i), rows.subList(i + 1, rows.size()));
                    }
                }
            } catch (BadInputException e) {
                failure = e;
            }
        }
        if (best == null) {
            throw failure;
        }
        return best;
    }

    /** The rows of a text that are not empty. */
    public static List<Row> rows(String text, char separator) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<Row> rows = new ArrayList<>();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells =
                        new ArrayList<>(record.stream().map(TextTable::trimmed).toList());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(line, List.copyOf(cells)));
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("line " + line + ": a cell's quotation marks do not match");
        }
        return rows;
    }

    private static String trimmed(String cell) {
        return cell.replace('\u00a0', ' ').strip();
    }
}
