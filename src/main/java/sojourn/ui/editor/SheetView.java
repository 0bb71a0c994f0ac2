package sojourn.ui.editor;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import sojourn.model.Model;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.common.NameField;
import sojourn.ui.editor.grid.Edits;
import sojourn.ui.editor.grid.Grid;
import sojourn.ui.editor.grid.ListCommands;
import sojourn.ui.editor.grid.ListSheet;
import sojourn.ui.editor.grid.Range;
import sojourn.ui.editor.grid.Selection;
import sojourn.ui.editor.grid.Sheet;
import sojourn.ui.editor.grid.SheetEditor;
import sojourn.ui.editor.grid.SheetFiles;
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
        Controls.helped(button, help);
        return button;
    }

    final void addCsvTools(Supplier<String> fileName) {
        SheetFiles files = new SheetFiles(editor);
        addTools(
                menu("CSV", item("Import…", files::importCsv), item("Export…", () -> files.exportCsv(fileName.get()))));
    }

    /** Adds a field that goes to a row by its name. */
    final void addFinder() {
        NameField find = new NameField(
                "Find a state",
                editor.workspace().tasks(),
                row -> reveal(sheet -> Selection.at(row, sheet.firstUsed(row))),
                cause -> editor.messageProperty().set(Edits.sentence(cause)));
        find.setId(grid.getId() + "-find");
        find.setPromptText("Find a state");
        editor.sheetProperty().subscribe(sheet -> {
            if (sheet != null) {
                find.offer(sheet.rows(), sheet::rowName);
            }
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
