package sojourn.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.junit.jupiter.api.Test;
import sojourn.ui.WindowTest;

class ControlsTest extends WindowTest {
    @Test
    void aPropertyKeepsItsPresentButtonsInStepAndLetsGoOfFormerOnes() {
        ObjectProperty<Integer> chosen = new SimpleObjectProperty<>(0);
        WeakReference<Node> former = new WeakReference<>(Controls.segments(List.of(0, 1), String::valueOf, chosen));
        HBox present = Controls.segments(List.of(0, 1), String::valueOf, chosen);
        waitUntil(() -> {
            System.gc();
            return former.get() == null;
        });
        chosen.set(1);
        assertThat(present.getChildren())
                .extracting(button -> ((ToggleButton) button).isSelected())
                .containsExactly(false, true);
    }
}
