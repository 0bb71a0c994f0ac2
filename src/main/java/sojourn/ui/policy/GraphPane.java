package sojourn.ui.policy;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import sojourn.figure.graph.GraphFigure;
import sojourn.figure.graph.PolicyGraph;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.figure.FigureView;

/** The policy as a graph from the start. */
final class GraphPane {
    private final PolicyViewModel model;
    private final FigureView view = Controls.withId(new FigureView(), "policy-graph");
    private final ComboBox<Integer> depth = Controls.choice(
            "Moves",
            IntStream.rangeClosed(0, PolicyGraph.DEEPEST).boxed().toList(),
            moves -> moves == 0 ? "as many as fit" : String.valueOf(moves));
    private final VBox root;
    private List<Object> drawn = List.of();

    GraphPane(PolicyViewModel model) {
        this.model = model;
        root = Layouts.column(
                Layouts.toolbar(
                        Fields.named(
                                "Moves",
                                Controls.withId(depth, "graph-depth"),
                                "How far the policy is followed from the start."),
                        Controls.help("Click a box to see its decision by the clock.")),
                Layouts.growing(view));
        view.setOnClick(PolicyGraph.Node.class, this::visit);
        model.whileChosen(PolicyViewModel.View.GRAPH, this::show, depth.valueProperty());
    }

    Node node() {
        return root;
    }

    private void show(PolicyViewModel.Subject subject) {
        int moves = depth.getValue();
        List<Object> wanted = List.of(subject.base(), moves);
        if (!wanted.equals(drawn)) {
            drawn = wanted;
            view.clear("");
            view.show(() -> moves == 0
                    ? GraphFigure.fitting(subject.policy())
                    : new GraphFigure(PolicyGraph.of(subject.policy(), moves)));
        }
    }

    private void visit(PolicyGraph.Node node) {
        model.setStage(node.depth());
        model.probe(node.belief());
        model.view.set(PolicyViewModel.View.CLOCK);
    }
}
