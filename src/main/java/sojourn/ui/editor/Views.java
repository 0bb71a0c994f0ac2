package sojourn.ui.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;

/** Several views of one table, of which the user picks one. Each is built when it is first shown. */
final class Views {
    static final String RULES = "Rules";

    private final Map<String, Supplier<? extends Node>> builders = new LinkedHashMap<>();
    private final StringProperty chosen = new SimpleStringProperty();
    private final VBox holder = Layouts.growing(new VBox());

    /** Adds a view, and gives the means to bring it to the front. */
    <N extends Node> Supplier<N> add(String name, Supplier<N> builder) {
        List<N> built = new ArrayList<>();
        Supplier<N> once = () -> {
            if (built.isEmpty()) {
                built.add(Layouts.growing(builder.get()));
            }
            return built.get(0);
        };
        builders.put(name, once);
        return () -> {
            chosen.set(name);
            return once.get();
        };
    }

    /** The buttons that pick a view. Call this once, after all views are added. */
    HBox chooser() {
        chosen.addListener((property, before, now) -> holder.getChildren()
                .setAll(Objects.requireNonNull(builders.get(now)).get()));
        chosen.set(builders.keySet().iterator().next());
        return Controls.segments(List.copyOf(builders.keySet()), name -> name, chosen);
    }

    VBox holder() {
        return holder;
    }
}
