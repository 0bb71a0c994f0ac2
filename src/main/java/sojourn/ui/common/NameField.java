package sojourn.ui.common;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javafx.event.ActionEvent;
import javafx.scene.control.ListView;
import javafx.scene.control.PopupControl;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.apache.commons.lang3.Strings;
import org.controlsfx.control.textfield.AutoCompletionBinding;
import org.controlsfx.control.textfield.TextFields;
import sojourn.model.BadInputException;
import sojourn.model.NearMatch;

/** Picks one of very many names from a part of it. It suggests names while one types, and Enter takes the first. */
public final class NameField extends TextField {
    private static final int MOST_SUGGESTED = 50;

    /** ControlsFX is styled in Modena's colours, which the themes lack, and before the window's stylesheets reach it. */
    private static final String COLOURS = """
            -fx-color: -color-bg-overlay;
            -fx-control-inner-background: -color-bg-overlay;
            -fx-selection-bar: -color-accent-subtle;
            -fx-selection-bar-non-focused: -color-accent-subtle;
            -fx-accent: -color-accent-subtle;""";

    private final IntConsumer picked;

    // Suggestions are sought on another thread.
    private volatile Names names = new Names(0, index -> "");
    private volatile String settled = "";

    private record Match(int index, String name) {
        @Override
        public String toString() {
            return name;
        }
    }

    private record Names(int count, IntFunction<String> naming) {
        /** The very name first, and then those that hold it, in any case. */
        List<Match> matching(String typed) {
            List<Match> found = new ArrayList<>();
            for (int index = 0; index < count && !typed.isEmpty(); index++) {
                String name = naming.apply(index);
                if (name.equalsIgnoreCase(typed)) {
                    boolean isBest = found.isEmpty() || !found.get(0).name.equals(typed);
                    found.add(isBest ? 0 : 1, new Match(index, name));
                } else if (found.size() < MOST_SUGGESTED && Strings.CI.contains(name, typed)) {
                    found.add(new Match(index, name));
                }
            }
            return found;
        }

        /** @throws BadInputException suggesting the near match */
        Match best(String typed) {
            return matching(typed).stream()
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(NearMatch.unknown(
                            "name",
                            typed,
                            IntStream.range(0, count).mapToObj(naming).toList())));
        }
    }

    /** @param refused hears why what was typed fits no name */
    public NameField(String name, Tasks tasks, IntConsumer picked, Consumer<String> refused) {
        this.picked = picked;
        setAccessibleText(name);
        setAccessibleHelp("Type a name, or a part of one, and press Enter.");
        setPrefColumnCount(8);
        AutoCompletionBinding<Match> completion = TextFields.bindAutoCompletion(
                this,
                request -> request.getUserText().equals(settled)
                        ? List.of()
                        : names.matching(request.getUserText().strip()));
        PopupControl popup = completion.getAutoCompletionPopup();
        popup.setStyle(COLOURS);
        popup.skinProperty().subscribe(skin -> {
            if (skin != null) {
                // ControlsFX allows 24 points for each row.
                skin.getNode().setStyle("-fx-fixed-cell-size: 24; -fx-background-insets: 0; -fx-effect: null;");
            }
        });
        completion.setDelay(60);
        completion.setOnAutoCompleted(event -> pick(event.getCompletion()));
        // The list lags behind the typing, so unless a choice was made in it, Enter goes by the text.
        popup.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER
                    && popup.getSkin().getNode() instanceof ListView<?> list
                    && list.getSelectionModel().getSelectedIndex() <= 0) {
                event.consume();
                popup.hide();
                fireEvent(new ActionEvent());
            }
        });
        setOnAction(event -> {
            Names asked = names;
            String typed = getText().strip();
            if (!typed.isEmpty()) {
                tasks.run(
                        "",
                        job -> asked.best(typed),
                        this::pick,
                        failure -> refused.accept(String.valueOf(failure.getMessage())));
            }
        });
    }

    /** Any thread may ask for a name. */
    public void offer(int count, IntFunction<String> naming) {
        names = new Names(count, naming);
    }

    /** Shows a name without suggesting others. */
    public void show(String name) {
        settled = name;
        setText(name);
    }

    private void pick(Match match) {
        // The names may be others by now.
        if (match.index < names.count && names.naming.apply(match.index).equals(match.name)) {
            show(match.name);
            picked.accept(match.index);
        }
    }
}
