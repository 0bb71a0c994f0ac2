package sojourn.ui.diagram;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.control.TextField;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import sojourn.model.edit.PossibleMoves;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.grid.Leaving;
import sojourn.ui.times.LawForm;
import sojourn.ui.workspace.Draft;
import sojourn.ui.workspace.Workspace;

/** Edits the move that is chosen in the diagram: its probability or its rate, and its sojourn time. */
final class MovePanel extends VBox {
    private final Diagram diagram;

    /** Each tells the document whether a field holds text that the model does not. */
    private final List<Runnable> comparisons = new ArrayList<>();

    private final Label title = Controls.styled(Controls.text(""), "section-title");
    private final TextField probability = Controls.withId(new TextField(), "move-probability");
    private final TextField rate = Controls.withId(new TextField(), "move-rate");
    private final TextField meanTime = Controls.withId(new TextField(), "move-mean-time");
    private final CheckBox ends = Controls.withId(new CheckBox("Ends the action"), "move-ends");
    private final Label rowFault = Controls.withId(Controls.error(), "move-row-fault");

    MovePanel(Workspace workspace, Diagram diagram, Pane host) {
        super(8);
        this.diagram = diagram;
        Label refusal = Controls.withId(Controls.error(), "move-refusal");
        refusal.textProperty().bind(diagram.refusalProperty());
        Button balance =
                Controls.withId(Controls.button("Scale the other moves to fit", diagram::balance), "move-balance");
        connect(workspace, probability, "Probability", diagram::value, diagram::setValue);
        connect(workspace, rate, "Rate", diagram::value, diagram::setValue);
        connect(workspace, meanTime, "Mean time", diagram::meanTime, diagram::setMeanTime);
        meanTime.setPromptText("never");
        Controls.helped(ends, "The jump ends the action at once, as a breakdown does.");
        ends.setOnAction(event -> diagram.setInterrupts(ends.isSelected()));
        ObservableValue<Boolean> isJump = diagram.chosenProperty()
                .map(link -> link.kind() == PossibleMoves.Kind.JUMP)
                .orElse(false);
        getChildren()
                .addAll(
                        Layouts.row(
                                title,
                                Layouts.spacer(),
                                Controls.withId(
                                        Controls.iconButton("Close", Feather.X, () -> diagram.choose(null)),
                                        "move-close")),
                        Controls.shownWhen(Layouts.field("Probability", probability, ""), isJump.map(jump -> !jump)),
                        Controls.shownWhen(
                                Layouts.column(
                                        LawForm.pair(
                                                Layouts.field("Rate", rate, ""),
                                                Layouts.field("Or mean time", meanTime, "")),
                                        ends),
                                isJump),
                        refusal,
                        rowFault,
                        Controls.shownWhen(Controls.styled(balance, Styles.SMALL), rowFault.visibleProperty()),
                        new Separator(),
                        new LawForm(workspace, diagram.draft(), true, host));
        Stream.<ObservableValue<?>>of(diagram.drawnProperty(), diagram.chosenProperty())
                .forEach(property -> property.addListener((changed, before, now) -> show()));
    }

    private void connect(
            Workspace workspace, TextField field, String name, Supplier<String> settled, Consumer<String> set) {
        comparisons.add(Leaving.drafts(
                field, workspace, settled, text -> new Draft(name + " of " + title.getText(), text, null)));
        field.setOnAction(event -> set.accept(field.getText()));
        Leaving.commits(field, () -> set.accept(field.getText()));
    }

    void focusRate() {
        rate.requestFocus();
        rate.selectAll();
    }

    private void show() {
        Diagram.Drawn drawn = diagram.drawnProperty().get();
        PossibleMoves.Move move = diagram.move();
        title.setText(
                drawn == null || move == null
                        ? ""
                        : drawn.laws().name(drawn.moves().widened(move.link())));
        probability.setText(diagram.value());
        rate.setText(diagram.value());
        meanTime.setText(diagram.meanTime());
        ends.setSelected(diagram.interrupts());
        comparisons.forEach(Runnable::run);
        rowFault.setText(
                diagram.rowFault().isEmpty()
                        ? ""
                        : "The chance of all moves from this state " + diagram.rowFault() + ".");
    }
}
