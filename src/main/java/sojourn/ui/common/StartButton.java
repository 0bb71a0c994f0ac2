package sojourn.ui.common;

import javafx.scene.control.Button;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The button that starts a page's background job, and cancels it while it runs. */
public final class StartButton {
    private StartButton() {}

    public static Button of(String text, String id, JobSlot slot, Runnable start) {
        Button button = Controls.primary(text, Feather.PLAY, () -> {
            if (slot.isBusy()) {
                slot.cancel();
            } else {
                start.run();
            }
        });
        slot.busyProperty().addListener((property, before, busy) -> {
            button.setText(busy ? "Cancel" : text);
            button.setGraphic(new FontIcon(busy ? Feather.X : Feather.PLAY));
        });
        return Controls.withId(button, id);
    }
}
