package sojourn.ui.shell;

import java.nio.file.Path;
import java.util.Optional;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.stage.Stage;
import sojourn.model.BadInputException;
import sojourn.ui.common.FileDialogs;

/** Prompts as dialogs over the window. */
final class Dialogs implements Prompts {
    private final Stage owner;
    private final FileDialogs files;

    Dialogs(Stage owner, FileDialogs files) {
        this.owner = owner;
        this.files = files;
    }

    @Override
    public Optional<Path> open(String title, Kind... kinds) {
        return files.open(title, kinds);
    }

    @Override
    public Optional<Path> save(String title, String suggestedName, Kind... kinds) {
        return files.save(title, suggestedName, kinds);
    }

    @Override
    public void error(String headline, Throwable failure) {
        alert(
                        Alert.AlertType.ERROR,
                        headline,
                        failure instanceof BadInputException
                                ? String.valueOf(failure.getMessage())
                                : failure.toString())
                .show();
    }

    @Override
    public Optional<String> ask(String question, String detail, String... answers) {
        Alert alert = alert(Alert.AlertType.CONFIRMATION, question, detail);
        alert.getButtonTypes().setAll(ButtonType.CANCEL);
        for (int i = 0; i < answers.length; i++) {
            alert.getButtonTypes()
                    .add(new ButtonType(answers[i], i == 0 ? ButtonBar.ButtonData.YES : ButtonBar.ButtonData.NO));
        }
        return alert.showAndWait()
                .filter(type -> !type.equals(ButtonType.CANCEL))
                .map(ButtonType::getText);
    }

    private Alert alert(Alert.AlertType type, String headline, String detail) {
        Alert alert = new Alert(type, detail);
        alert.initOwner(owner);
        alert.setTitle("Sojourn");
        alert.setHeaderText(headline);
        return alert;
    }
}
