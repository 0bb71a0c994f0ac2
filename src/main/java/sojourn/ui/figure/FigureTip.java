package sojourn.ui.figure;

import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** The words about what is under the pointer. They may take a while to work out, so they come from the background. */
final class FigureTip extends Label {
    private static final double GAP = 14;

    private final FigureView view;
    private final Latest wording = new Latest(failure -> setVisible(false));
    private @Nullable MouseEvent pointer;

    FigureTip(FigureView view) {
        this.view = view;
        getStyleClass().add("figure-tip");
        setMouseTransparent(true);
        setVisible(false);
        setWrapText(true);
    }

    void follow(MouseEvent event) {
        pointer = event;
        view.hitAt(event.getX(), event.getY()).ifPresentOrElse(hit -> wording.run(hit.words(), this::show), this::hide);
    }

    void hide() {
        pointer = null;
        setVisible(false);
    }

    private void show(String words) {
        MouseEvent at = pointer;
        setVisible(at != null && !words.isEmpty());
        if (at != null) {
            setText(words);
            applyCss();
            double width = Math.min(prefWidth(-1), view.getWidth());
            double height = prefHeight(width);
            resizeRelocate(
                    beside(at.getX(), width, view.getWidth()),
                    beside(at.getY(), height, view.getHeight()),
                    width,
                    height);
        }
    }

    /** Where the tip starts along one axis: after the pointer if it fits there, and before it otherwise. */
    private static double beside(double at, double size, double room) {
        return at + GAP + size <= room ? at + GAP : Math.max(0, at - GAP - size);
    }
}
