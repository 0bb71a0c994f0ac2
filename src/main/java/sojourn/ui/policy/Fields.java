package sojourn.ui.policy;

import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.shape.Circle;
import sojourn.figure.ActionPalette;
import sojourn.model.Model;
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
        return Layouts.row(label(name, control), helped(control, help));
    }

    static <C extends Control> C helped(C control, String help) {
        control.setTooltip(new Tooltip(help));
        control.setAccessibleHelp(help);
        return control;
    }

    static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** A dot in an action's colour. */
    static Node swatch(Model model, int action) {
        return new Circle(5, Color.web(ActionPalette.of(model).hex(action)));
    }
}
