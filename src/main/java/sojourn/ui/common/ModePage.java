package sojourn.ui.common;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.property.Property;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A page with several modes, which are chosen beside its title. */
public final class ModePage {
    private ModePage() {}

    /** The button of a mode like {@code ADVICE} gets the id {@code idPrefix + "advice"}. */
    public static <M extends Enum<M>> Node of(
            String title,
            String idPrefix,
            Property<M> mode,
            Function<M, String> name,
            Function<M, String> purpose,
            Node body) {
        List<M> modes = List.of(mode.getValue().getDeclaringClass().getEnumConstants());
        HBox buttons = Controls.segments(modes, name, mode);
        modes.forEach(each -> buttons.getChildren()
                .get(modes.indexOf(each))
                .setId(idPrefix + each.name().toLowerCase(Locale.ROOT)));
        VBox page = Layouts.page(title, "", body, buttons);
        ((Label) page.lookup(".help")).textProperty().bind(mode.map(purpose));
        return page;
    }
}
