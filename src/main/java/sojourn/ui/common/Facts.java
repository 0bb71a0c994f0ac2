package sojourn.ui.common;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** A row of figures, each under its name, that a page keeps up to date. */
public final class Facts extends FlowPane {
    /** One figure. Its id is that of the label that holds the text. */
    public record Fact(String id, String name, String text) {}

    public Facts() {
        super(26, 4);
    }

    public void show(List<Fact> facts) {
        getChildren().setAll(facts.stream().map(Facts::box).toList());
    }

    private static Node box(Fact fact) {
        Label text = Controls.withId(Controls.styled(new Label(fact.text), "section-title"), fact.id);
        text.setAccessibleText(fact.name + ": " + fact.text);
        text.setStyle("-fx-max-width: 34em;");
        return new VBox(Controls.styled(new Label(fact.name), "help", "field-help"), text);
    }
}
