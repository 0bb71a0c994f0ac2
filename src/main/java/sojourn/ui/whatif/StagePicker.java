package sojourn.ui.whatif;

import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.Spinner;
import javafx.scene.control.SpinnerValueFactory;
import javafx.scene.layout.HBox;
import sojourn.model.Limits;
import sojourn.policy.Policy;
import sojourn.ui.common.Counter;

/** Picks the decision of a finite horizon, and is hidden without one. */
final class StagePicker extends HBox {
    private final Spinner<Integer> decision =
            Counter.of("Decision", "The decision whose policy is drawn.", 1, Limits.HORIZON, 1);

    StagePicker(Runnable changed) {
        super(8);
        setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(new Label("Decision"), decision);
        managedProperty().bind(visibleProperty());
        setVisible(false);
        decision.valueProperty().addListener((property, before, now) -> changed.run());
    }

    /** Counted from 0, and within the policy's horizon. */
    int stageOf(Policy policy) {
        setVisible(policy.stages().size() > 1);
        ((SpinnerValueFactory.IntegerSpinnerValueFactory) decision.getValueFactory())
                .setMax(policy.stages().size());
        return decision.getValue() - 1;
    }
}
