package sojourn.ui.common;

import javafx.scene.control.Spinner;
import javafx.scene.control.TextFormatter;
import javafx.util.StringConverter;

/** Spinners for whole numbers. */
public final class Counter {
    private Counter() {}

    /** A spinner that can be typed into, takes only digits, and always has a value. */
    public static Spinner<Integer> of(String name, String help, int least, int most, int initial) {
        Spinner<Integer> spinner = new Spinner<>(least, most, initial);
        spinner.setEditable(true);
        spinner.setAccessibleText(name);
        Controls.helped(spinner, help);
        spinner.setStyle("-fx-pref-width: 7em;");
        spinner.getEditor()
                .setTextFormatter(
                        new TextFormatter<>(change -> change.getControlNewText().matches("\\d{0,9}") ? change : null));
        spinner.getValueFactory().setConverter(new StringConverter<>() {
            @Override
            public String toString(Integer value) {
                return String.valueOf(value);
            }

            @Override
            public Integer fromString(String text) {
                return text.isEmpty() ? spinner.getValue() : Math.max(least, Math.min(most, Integer.parseInt(text)));
            }
        });
        return spinner;
    }
}
