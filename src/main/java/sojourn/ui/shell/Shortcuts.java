package sojourn.ui.shell;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.stage.Window;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;

/** The list of keys: those of the menus, as they are, and those of the tables. */
final class Shortcuts {
    private record Line(String keys, String effect) {}

    private Shortcuts() {}

    static void show(Window owner, List<Menu> menus) {
        Alert alert = Dialogs.alert(owner, Alert.AlertType.INFORMATION, "");
        alert.setTitle("Keyboard shortcuts");
        alert.setHeaderText(null);
        alert.setGraphic(null);
        List<Line> commands = menus.stream().flatMap(Shortcuts::linesOf).toList();
        ScrollPane lists = Layouts.scrolling(new HBox(
                36, Layouts.section("Everywhere", table(commands)), Layouts.section("In a table", table(inTables()))));
        lists.setPrefHeight(480);
        alert.getDialogPane().setContent(Controls.withId(lists, "shortcuts"));
        alert.getDialogPane().setPrefWidth(820);
        alert.show();
    }

    private static Stream<Line> linesOf(MenuItem item) {
        if (item instanceof Menu menu) {
            return menu.getItems().stream().flatMap(Shortcuts::linesOf);
        }
        // Undo and Redo go on to name their edit.
        return Stream.ofNullable(item.getAccelerator())
                .map(keys -> new Line(keys.getDisplayText(), item.getText().replaceFirst(":.*|…", "")));
    }

    private static List<Line> inTables() {
        return List.of(
                new Line("Any character", "Replace the cell"),
                new Line("F2", "Amend the cell"),
                new Line("Esc", "Leave it as it was"),
                new Line(keys("Shortcut+Enter"), "Fill the selection with what is typed"),
                new Line(keys("Shortcut+D"), "Fill down"),
                new Line(keys("Shortcut+R"), "Fill right"),
                new Line(keys("Shortcut+Shift+C"), "Copy with headings"),
                new Line("Delete", "Empty the cells, or delete the items"),
                new Line("Shift+Arrow", "Extend the selection"),
                new Line(keys("Shortcut+A").replaceFirst("A$", "Arrow"), "Go to the next cell that is not 0"),
                new Line("Alt+Up, Alt+Down", "Move the items of a list"),
                new Line("Ctrl+Tab", "Leave the table"));
    }

    private static String keys(String combination) {
        return KeyCombination.keyCombination(combination).getDisplayText().replace("↵", "Enter");
    }

    private static Node table(List<Line> lines) {
        GridPane table = new GridPane(14, 3);
        lines.forEach(line -> table.addRow(table.getRowCount(), Controls.help(line.keys), new Label(line.effect)));
        return table;
    }
}
