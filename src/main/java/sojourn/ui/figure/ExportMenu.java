package sojourn.ui.figure;

import java.awt.Dimension;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonType;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextInputDialog;
import javafx.stage.Window;
import sojourn.figure.Figure;
import sojourn.figure.FigureExport;
import sojourn.figure.FigureFormat;
import sojourn.figure.Style;
import sojourn.law.Numbers;
import sojourn.ui.common.FileDialogs;
import sojourn.ui.common.NativeFileDialogs;

/** The menu items that save a figure, at its own size and on white. */
final class ExportMenu {

    private final Node owner;
    private final Supplier<Optional<Figure>> figure;

    ExportMenu(Node owner, Supplier<Optional<Figure>> figure) {
        this.owner = owner;
        this.figure = figure;
    }

    List<MenuItem> items() {
        return List.of(
                item("Save as PNG…", FigureFormat.PNG),
                item("Save as SVG…", FigureFormat.SVG),
                item("Save as PDF…", FigureFormat.PDF),
                item("Save the data as CSV…", FigureFormat.CSV));
    }

    private MenuItem item(String text, FigureFormat format) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(event -> figure.get().map(Figure::forPrint).ifPresent(shown -> export(shown, format)));
        return item;
    }

    private void export(Figure shown, FigureFormat format) {
        Optional<Double> scale = format == FigureFormat.PNG ? askScale(shown.size()) : Optional.of(1.0);
        scale.ifPresent(chosen -> askFile(shown, format)
                .ifPresent(file -> new Latest(this::report)
                        .run(
                                () -> {
                                    new FigureExport(shown, Style.LIGHT, shown.size(), chosen).write(file);
                                    return file;
                                },
                                saved -> {})));
    }

    private Optional<Double> askScale(Dimension size) {
        TextInputDialog dialog = new TextInputDialog(Numbers.exact(FigureExport.DEFAULT_SCALE));
        dialog.initOwner(owner.getScene().getWindow());
        dialog.setTitle("Save as PNG");
        dialog.setContentText("Scale");
        dialog.setGraphic(null);
        dialog.headerTextProperty()
                .bind(dialog.getEditor()
                        .textProperty()
                        .map(text -> scaleOf(text)
                                .map(scale -> Math.round(size.width * scale) + " × " + Math.round(size.height * scale)
                                        + " pixels")
                                .orElse("Type a number above 0")));
        dialog.getDialogPane()
                .lookupButton(ButtonType.OK)
                .disableProperty()
                .bind(dialog.getEditor()
                        .textProperty()
                        .map(text -> scaleOf(text).isEmpty()));
        return dialog.showAndWait().flatMap(ExportMenu::scaleOf);
    }

    private static Optional<Double> scaleOf(String text) {
        return Optional.of(text.strip().replace(',', '.'))
                .filter(number -> number.matches("\\d{0,6}\\.?\\d{1,6}"))
                .map(Double::valueOf)
                .filter(scale -> scale > 0);
    }

    /** Asks with the dialogs that the window keeps among its properties, so that the last folder is remembered. */
    private Optional<Path> askFile(Figure shown, FigureFormat format) {
        Window window = owner.getScene().getWindow();
        FileDialogs dialogs = (FileDialogs)
                window.getProperties().computeIfAbsent(FileDialogs.class, key -> new NativeFileDialogs(window));
        return dialogs.save(
                "Save as " + format,
                shown.title().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-") + format.extension(),
                new FileDialogs.Kind(format.name(), List.of(format.extension())));
    }

    private void report(Throwable failure) {
        Alert alert = new Alert(Alert.AlertType.ERROR, FigureView.explain(failure));
        alert.initOwner(owner.getScene().getWindow());
        alert.setHeaderText("The figure was not saved");
        alert.show();
    }
}
