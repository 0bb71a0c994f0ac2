package sojourn.io.table;

import java.util.regex.Pattern;
import sojourn.law.Numbers;
import sojourn.model.BadInputException;

/** A column of a table whose numbers may have thousands separators or a decimal comma, and a unit behind them. */
public final class NumberColumn {
    private static final Pattern UNIT = Pattern.compile("(?<=\\d) *\\p{L}+$");

    private final int column;
    private final LoggedNumber numbers;

    /** The column's other cells, or else the table's separator, tell what a lone comma or point means. */
    public NumberColumn(TextTable table, int column, char separator) {
        this.column = column;
        numbers = new LoggedNumber(
                table.rows().stream().map(row -> withoutUnit(row.cell(column))).toList(), separator);
    }

    /**
     * A row's cell with its number written plainly, like {@code 1250.5 min}. A cell that holds no number stays as it is.
     *
     * @throws BadInputException if the number could be read in two ways
     */
    public String plain(TextTable.Row row) {
        String cell = row.cell(column);
        String number = withoutUnit(cell);
        if (!LoggedNumber.isOne(number) || LoggedNumber.isMarked(number)) {
            return cell;
        }
        try {
            return Numbers.exact(numbers.valueOf(number)) + cell.substring(number.length());
        } catch (IllegalArgumentException e) {
            throw new BadInputException("line " + row.line() + ": " + e.getMessage());
        }
    }

    private static String withoutUnit(String cell) {
        return UNIT.matcher(cell).replaceFirst("");
    }
}
