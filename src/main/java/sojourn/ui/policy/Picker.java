package sojourn.ui.policy;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.shell.Workspace;

/** Picks one of some named things: from a list, or by typing a part of its name if there are very many. */
final class Picker extends HBox {
    /** A longer list is searched by typing instead. */
    private static final int LONGEST_LIST = 300;

    private final ComboBox<Integer> list;
    private final TextField search = new TextField();
    private IntFunction<String> names = index -> "";
    private Object source = "";
    private int count;
    private boolean showing;

    Picker(String id, String name, Workspace workspace, IntConsumer picked) {
        list = Controls.withId(
                Controls.<Integer>choice(name, List.of(), index -> index < count ? names.apply(index) : ""), id);
        list.setMaxWidth(Double.MAX_VALUE);
        list.valueProperty().addListener((property, before, now) -> {
            if (!showing && now != null) {
                picked.accept(now);
            }
        });
        search.setId(id + "-search");
        search.setAccessibleText(name);
        search.setPrefColumnCount(8);
        Fields.helped(search, "Type a name, or a part of one, and press Enter.");
        search.setOnAction(event -> find(workspace, picked));
        getStyleClass().add("picker");
        getChildren().addAll(Layouts.growing(list), Layouts.growing(search));
    }

    /** Shows a choice. The names are taken anew when their {@code origin} is another. */
    void show(Object origin, int size, IntFunction<String> naming, int chosen) {
        showing = true;
        if (!origin.equals(source)) {
            list.setValue(null);
            source = origin;
            names = naming;
            count = size;
            list.getItems()
                    .setAll(IntStream.range(0, size > LONGEST_LIST ? 0 : size)
                            .boxed()
                            .toList());
            Fields.show(list, size <= LONGEST_LIST);
            Fields.show(search, size > LONGEST_LIST);
        }
        list.setValue(chosen);
        search.setText(naming.apply(chosen));
        showing = false;
    }

    private void find(Workspace workspace, IntConsumer picked) {
        String typed = search.getText().strip();
        Object asked = source;
        IntFunction<String> naming = names;
        int size = count;
        workspace.tasks().run("", job -> indexOf(typed, size, naming), found -> {
            if (found.isEmpty()) {
                workspace.tell("No name contains \"" + typed + "\".");
            } else if (asked.equals(source)) {
                picked.accept(found.getAsInt());
            }
        });
    }

    private static OptionalInt indexOf(String typed, int size, IntFunction<String> naming) {
        String part = typed.toLowerCase(Locale.ROOT);
        return IntStream.concat(
                        IntStream.range(0, size).filter(i -> naming.apply(i).equals(typed)),
                        IntStream.range(0, size)
                                .filter(i ->
                                        naming.apply(i).toLowerCase(Locale.ROOT).contains(part)))
                .findFirst();
    }
}
