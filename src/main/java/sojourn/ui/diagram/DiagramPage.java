package sojourn.ui.diagram;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import sojourn.figure.Hits;
import sojourn.figure.diagram.ActionGraph;
import sojourn.figure.diagram.DiagramFigure;
import sojourn.model.Model;
import sojourn.model.Problem;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.edit.PossibleMoves;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.common.NameField;
import sojourn.ui.figure.FigureView;
import sojourn.ui.grid.Edits;
import sojourn.ui.page.NeedsNames;
import sojourn.ui.workspace.PageId;
import sojourn.ui.workspace.Workspace;

/** One action's state-transition graph, in which an arrow is edited by clicking it. */
final class DiagramPage {
    private final Workspace workspace;
    private final Diagram diagram;
    private final FigureView view = Controls.withId(new FigureView(), "diagram");
    private final ComboBox<String> action =
            Controls.withId(Controls.choice("Action", List.<String>of(), name -> name), "diagram-action");
    private final ComboBox<PossibleMoves.Link> move = Controls.withId(
            Controls.choice("Move to edit", List.<PossibleMoves.Link>of(), this::moveName), "diagram-move");
    private final NameField centre;
    private final Label unknown = Controls.withId(Controls.error(), "diagram-unknown");
    private final BooleanProperty isPart = new SimpleBooleanProperty();
    private final ToggleButton adding =
            Controls.withId(new ToggleButton("Add a rate", new FontIcon(Feather.PLUS)), "diagram-add-rate");
    private final Label prompt = Controls.help("");
    private final StackPane body = new StackPane();
    private final MovePanel panel;

    /** While a rate is being added, the state that it leaves, or -1 until that is clicked. */
    private int source = -1;

    private boolean showing;

    DiagramPage(Workspace workspace) {
        this.workspace = workspace;
        diagram = new Diagram(workspace);
        panel = new MovePanel(workspace, diagram, body);
        centre = new NameField(
                "State to draw around",
                workspace.tasks(),
                diagram::centreOn,
                cause -> unknown.setText(Edits.sentence(cause)));
    }

    Node build() {
        move.setPromptText("Choose one to edit");
        move.getStyleClass().add("diagram-moves");
        centre.setId("diagram-centre");
        connect();
        Node around = Layouts.row(
                new Label("Around"), centre, Controls.help("Too large to draw whole: click a state to go there."));
        Node tools = Layouts.toolbar(
                new Label("Action"),
                action,
                new Label("Move"),
                move,
                adding,
                Controls.shownWhen(prompt, adding.selectedProperty()),
                Controls.shownWhen(around, isPart),
                unknown);
        ScrollPane side = Controls.styled(Layouts.scrolling(panel), "law-side");
        view.setPrefSize(100, 100);
        body.getChildren()
                .add(Layouts.column(
                        tools,
                        Layouts.growing(new HBox(
                                12,
                                Layouts.growing(view),
                                Controls.shownWhen(
                                        side, diagram.chosenProperty().isNotNull())))));
        workspace.whileShown(PageId.DIAGRAM, this::draw, workspace.checkProperty());
        workspace.whileShown(PageId.DIAGRAM, diagram::refresh, workspace.modelProperty(), workspace.openedProperty());
        return Layouts.page(
                "Diagram",
                "Where each action leads, how likely that is, and how long it takes. Click an arrow to edit it.",
                NeedsNames.around(workspace, "diagram", body));
    }

    private String moveName(PossibleMoves.Link link) {
        Diagram.Drawn drawn = diagram.drawnProperty().get();
        return drawn == null ? "" : drawn.graph().name(link);
    }

    private void connect() {
        Controls.helped(adding, "Lets the state jump from one state to another while this action lasts.");
        adding.selectedProperty().subscribe(selected -> {
            source = -1;
            prompt.setText("Click the state that is left.");
        });
        action.getSelectionModel().selectedIndexProperty().addListener((property, before, now) -> {
            if (!showing && now.intValue() >= 0) {
                diagram.showAction(now.intValue());
            }
        });
        move.valueProperty().addListener((property, before, now) -> {
            if (!showing && now != null) {
                choose(now);
            }
        });
        // Choosing opens the panel and so moves the drawing; a pick, which follows a drag, would then choose again.
        view.addEventHandler(MouseEvent.MOUSE_PRESSED, event -> view.requestFocus());
        view.setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 1) {
                view.hitAt(event.getX(), event.getY()).ifPresent(this::pick);
            }
        });
        view.addEventHandler(
                MouseEvent.MOUSE_MOVED,
                event -> view.setCursor(
                        view.hitAt(event.getX(), event.getY())
                                        .filter(hit -> isPart.get()
                                                || adding.isSelected()
                                                || hit.subject() instanceof ActionGraph.Arrow)
                                        .isPresent()
                                ? Cursor.HAND
                                : Cursor.DEFAULT));
        Stream.<ObservableValue<?>>of(diagram.drawnProperty(), diagram.chosenProperty())
                .forEach(property -> property.addListener((changed, before, now) -> show()));
    }

    /** A deadline has a table of its own. */
    private void choose(PossibleMoves.Link link) {
        if (link.kind() == PossibleMoves.Kind.DEADLINE) {
            Model model = workspace.model();
            workspace.goTo(Problem.Place.cells(
                    Table.DEADLINES,
                    model.actions().get(link.cell().action()),
                    model.states().name(link.cell().from()),
                    Rule.ANY));
        } else {
            diagram.choose(link);
        }
    }

    private void addRate(int state) {
        if (source < 0 || source == state) {
            source = state;
            prompt.setText("From " + workspace.model().states().name(state) + ": now click the state that is reached.");
        } else {
            diagram.chooseJump(source, state);
            adding.setSelected(false);
            panel.focusRate();
        }
    }

    private void pick(Hits.Hit hit) {
        if (adding.isSelected()) {
            hit.as(ActionGraph.State.class).ifPresent(state -> addRate(state.index()));
            return;
        }
        hit.as(ActionGraph.Arrow.class).ifPresent(arrow -> choose(arrow.move().link()));
        hit.as(ActionGraph.State.class)
                .filter(state -> isPart.get())
                .ifPresent(state -> diagram.centreOn(state.index()));
    }

    private void show() {
        Diagram.Drawn drawn = diagram.drawnProperty().get();
        if (drawn == null) {
            view.clear("Drawing…");
            isPart.set(false);
            adding.setSelected(false);
            return;
        }
        ActionGraph graph = drawn.graph();
        PossibleMoves.Link chosen = diagram.chosenProperty().get();
        showing = true;
        if (!action.getItems().equals(graph.model().actions())) {
            action.getItems().setAll(graph.model().actions());
        }
        action.getSelectionModel().select(graph.action());
        List<PossibleMoves.Link> cells =
                graph.arrows().stream().map(arrow -> arrow.move().link()).toList();
        if (!move.getItems().equals(cells)) {
            move.getItems().setAll(cells);
        }
        move.setValue(chosen);
        showing = false;
        isPart.set(!graph.part().isWhole());
        centre.offer(graph.model().states().count(), graph.model().states()::name);
        centre.show(isPart.get() ? graph.model().states().name(graph.part().centre()) : "");
        unknown.setText("");
        draw();
    }

    private void draw() {
        Diagram.Drawn drawn = diagram.drawnProperty().get();
        if (drawn != null) {
            ActionGraph graph = drawn.graph();
            view.setFigure(new DiagramFigure(
                    List.of(graph), diagram.chosenProperty().get(), workspace.unreached(graph.model())));
        }
    }
}
