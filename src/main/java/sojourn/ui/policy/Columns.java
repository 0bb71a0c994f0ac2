package sojourn.ui.policy;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import org.jspecify.annotations.Nullable;
import sojourn.law.Numbers;

/** The columns of the tables of beliefs and vectors. */
final class Columns {
    private static final double NUMBER_WIDTH = 112;
    private static final double USUAL_TYPE = 0.87;

    private Columns() {}

    /** Wide enough for its heading and a sorting arrow, even in presentation mode. */
    private static <R, C> TableColumn<R, C> column(String name) {
        TableColumn<R, C> column = new TableColumn<>(name);
        column.setPrefWidth(Math.max(NUMBER_WIDTH, 44 + 10 * Math.min(24, name.length())));
        column.setReorderable(false);
        return column;
    }

    /** A column of numbers, which sorts as numbers. */
    static <R> TableColumn<R, Double> numbers(String name, ToDoubleFunction<R> number, DoubleFunction<String> words) {
        TableColumn<R, Double> column = column(name);
        column.setCellValueFactory(cell -> new SimpleObjectProperty<>(number.applyAsDouble(cell.getValue())));
        column.setCellFactory(own -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable Double value, boolean empty) {
                super.updateItem(value, empty);
                setText(empty || value == null ? null : words.apply(value));
            }
        });
        column.setMinWidth(Math.min(column.getPrefWidth(), 150));
        column.getStyleClass().add("number");
        return column;
    }

    static <R> TableColumn<R, String> texts(String name, Function<R, String> text) {
        TableColumn<R, String> column = column(name);
        column.setCellValueFactory(cell -> new SimpleObjectProperty<>(text.apply(cell.getValue())));
        return column;
    }

    /** A narrow column that counts the rows. */
    static <R> TableColumn<R, Double> index(String name, ToDoubleFunction<R> number) {
        TableColumn<R, Double> column = numbers(name, number, Numbers::exact);
        column.setMinWidth(76);
        column.setPrefWidth(76);
        column.setMaxWidth(96);
        return column;
    }

    /** Takes away the room that is kept for presentation mode's large type. */
    static void fitUsualType(TableColumn<?, ?> column) {
        column.setMinWidth(USUAL_TYPE * column.getMinWidth());
        column.setPrefWidth(USUAL_TYPE * column.getPrefWidth());
    }
}
