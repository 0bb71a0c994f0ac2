package sojourn.ui.policy;

import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;

/** The small parts of the page's tool bars and side panel. */
final class Fields {
    private Fields() {}

    static Label label(String text, Node control) {
        Label label = new Label(text);
        label.setMnemonicParsing(false);
        label.setLabelFor(control);
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    /** A control behind its name, with a sentence of help as its tool tip. */
    static HBox named(String name, Control control, String help) {
        control.setAccessibleText(name);
        return Layouts.row(label(name, control), Controls.helped(control, help));
    }
}
