package sojourn.ui.common;

import java.util.List;
import javafx.beans.property.Property;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A page with several modes, which are chosen beside its title. */
public final class ModePage {
    private ModePage() {}

    /**
     * One mode of a page.
     *
     * @param id that of its button
     * @param purpose the sentence under the page's title
     */
    public record Mode(String id, String title, String purpose) {}

    public static Node of(String title, List<Mode> modes, Property<Mode> chosen, Node body) {
        HBox buttons = Controls.segments(modes, Mode::title, chosen);
        for (int i = 0; i < modes.size(); i++) {
            buttons.getChildren().get(i).setId(modes.get(i).id);
        }
        VBox page = Layouts.page(title, "", body, buttons);
        ((Label) page.lookup(".help")).textProperty().bind(chosen.map(Mode::purpose));
        return page;
    }
}
