package sojourn.ui.editor;

import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import sojourn.model.Model;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.editor.grid.Grid;
import sojourn.ui.editor.grid.ListCommands;
import sojourn.ui.editor.grid.ListSheet;
import sojourn.ui.editor.grid.Range;
import sojourn.ui.editor.grid.Selection;
import sojourn.ui.editor.grid.Sheet;
import sojourn.ui.editor.grid.SheetEditor;
import sojourn.ui.shell.Workspace;

/** A grid with its tools above it, and below it a line on the current cell. */
public class SheetView<S extends Sheet> extends VBox {
    private final SheetEditor<S> editor;
    private final Grid grid;
    private final FlowPane tools = Controls.styled(Layouts.toolbar(), "sheet-tools");

    /** The grid gets the id, and the hint stands below it. */
    public SheetView(Workspace workspace, String id, String name, String hint, Function<Model, S> layout) {
        super(6);
        editor = new SheetEditor<>(workspace, layout);
        grid = Controls.withId(new Grid(name, editor), id);
        Label current = Controls.styled(new Label(), "cell-description");
        current.textProperty().bind(grid.descriptionProperty());
        current.setMinWidth(0);
        current.setPrefWidth(0);
        current.setMaxWidth(Double.MAX_VALUE);
        tools.setPrefWrapLength(200);
        getChildren().addAll(tools, Layouts.growing(grid));
        if (!hint.isEmpty()) {
            getChildren().addAll(current, Controls.styled(Controls.help(hint), "field-help"));
        }
        Layouts.growing(this);
    }

    /** A list with the buttons that add, duplicate, move and delete its items. */
    static <L extends ListSheet> SheetView<L> list(
            Workspace workspace, String id, String name, Function<Model, L> layout) {
        SheetView<L> view = new SheetView<>(workspace, id, name, "", layout);
        view.addListTools();
        return view;
    }

    final SheetEditor<S> editor() {
        return editor;
    }

    final Grid grid() {
        return grid;
    }

    final void addTools(Node... nodes) {
        tools.getChildren().addAll(nodes);
    }

    final void addListTools() {
        addTools(new ListCommands(editor).buttons(grid));
    }

    /** A button that changes the model through the selection. */
    final Button command(String name, String help, BiFunction<S, Range, Model> change) {
        Button button = Controls.button(name, grid.focusing(() -> editor.apply(name, change)));
        button.setTooltip(new Tooltip(help));
        button.setAccessibleHelp(help);
        return button;
    }

    final void addCsvTools(Supplier<String> fileName) {
        addTools(menu(
                "CSV", item("Import…", editor::importCsv), item("Export…", () -> editor.exportCsv(fileName.get()))));
    }

    /** Adds a field that goes to the first row whose name starts with, or else holds, what is typed. */
    final void addFinder() {
        TextField find = new TextField();
        find.setPromptText("Find a state");
        find.setAccessibleText("Find a state");
        find.setPrefColumnCount(8);
        find.setOnAction(event -> {
            String wanted = find.getText().strip().toLowerCase(Locale.ROOT);
            editor.find(sheet -> Stream.<Predicate<String>>of(wanted::equals, name -> name.contains(wanted))
                    .flatMap(test -> IntStream.range(0, sheet.rows())
                            .filter(row -> test.test(sheet.rowName(row).toLowerCase(Locale.ROOT)))
                            .limit(1)
                            .boxed())
                    .findFirst()
                    .map(row -> Selection.at(row, sheet.firstUsed(row)))
                    .orElseThrow(() -> new IllegalArgumentException("no state is named like \"" + wanted + "\"")));
            grid.requestFocus();
        });
        addTools(Controls.shownWhen(
                find, editor.sheetProperty().map(sheet -> sheet.rows() > 30).orElse(false)));
    }

    /** Selects a cell once the sheet is there, and gives the grid the keyboard. */
    final void reveal(Function<S, Selection> cell) {
        editor.find(cell);
        grid.requestFocus();
    }

    static MenuButton menu(String name, MenuItem... items) {
        return new MenuButton(name, null, items);
    }

    static MenuItem item(String name, Runnable action) {
        MenuItem item = new MenuItem(name);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }
}
