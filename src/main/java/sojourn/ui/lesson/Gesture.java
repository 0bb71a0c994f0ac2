package sojourn.ui.lesson;

import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Slider;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToggleButton;

/** Something that a lesson does to a control, just as the user could. */
record Gesture(String id, Consumer<Node> action) {
    /** A disabled button is left alone. */
    static Gesture press(String id) {
        return new Gesture(id, node -> ((ButtonBase) node).fire());
    }

    /** Goes to the view of the page that has this name. */
    static Gesture view(String name) {
        return new Gesture(
                "page-area",
                page -> page.lookupAll(".toggle-button").stream()
                        .filter(node -> node instanceof ToggleButton button
                                && button.getText().equals(name))
                        .forEach(button -> ((ToggleButton) button).fire()));
    }

    static Gesture untick(String id) {
        return new Gesture(id, node -> ((CheckBox) node).setSelected(false));
    }

    static Gesture type(String id, String text) {
        return new Gesture(id, node -> ((TextInputControl) node).setText(text));
    }

    static Gesture slide(String id, double value) {
        return new Gesture(id, node -> ((Slider) node).setValue(value));
    }

    /** Picks the item of a list that is shown in these words. */
    static Gesture choose(String id, String words) {
        return new Gesture(id, node -> choose((ComboBox<?>) node, words));
    }

    private static <T> void choose(ComboBox<T> box, String words) {
        box.getItems().stream()
                .filter(item -> box.getConverter().toString(item).equals(words))
                .findFirst()
                .ifPresent(box::setValue);
    }
}
