package sojourn.ui.figure;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import sojourn.figure.Figure;
import sojourn.figure.policy.PolicyPicture;

/** Turns the tetrahedra of some views together, as one of them is dragged or its arrow keys are pressed. */
public final class Turntable {
    /** How far the solid tips either way, in degrees. */
    public static final double STEEPEST = 80;

    private static final double DEGREES_A_POINT = 0.6;
    private static final double DEGREES_A_KEY = 10;

    private final DoubleProperty yaw = new SimpleDoubleProperty(PolicyPicture.USUAL_YAW);
    private final DoubleProperty pitch = new SimpleDoubleProperty(PolicyPicture.USUAL_PITCH);
    private @Nullable MouseEvent grip;

    public DoubleProperty yawProperty() {
        return yaw;
    }

    public DoubleProperty pitchProperty() {
        return pitch;
    }

    /** Whether the last press was on a solid, so that the drag is meant to turn it. */
    public boolean isGripped() {
        return grip != null;
    }

    /** Takes on a view, and gives it back. */
    public FigureView carry(FigureView view) {
        view.addEventFilter(
                MouseEvent.MOUSE_PRESSED,
                event -> grip = view.hitAt(event.getX(), event.getY())
                                .flatMap(hit -> hit.as(PolicyPicture.Handle.class))
                                .isPresent()
                        ? event
                        : null);
        view.addEventFilter(MouseEvent.MOUSE_DRAGGED, this::drag);
        view.focusTraversableProperty()
                .bind(view.figureProperty()
                        .map(figure -> figure instanceof PolicyPicture picture && picture.hasSolid())
                        .orElse(false));
        view.accessibleHelpProperty()
                .bind(view.focusTraversableProperty()
                        .map(turns -> turns ? "The arrow keys turn the tetrahedron." : ""));
        view.addEventHandler(MouseEvent.MOUSE_PRESSED, event -> {
            if (isGripped()) {
                view.requestFocus();
            }
        });
        view.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (view.isFocusTraversable()
                    && view.equals(event.getTarget())
                    && event.getCode().isArrowKey()) {
                press(event.getCode());
                event.consume();
            }
        });
        Runnable follow = () -> view.showThrough(turnedBy(yaw.get(), pitch.get()));
        Stream.of(yaw, pitch).forEach(angle -> angle.addListener((property, before, now) -> follow.run()));
        follow.run();
        return view;
    }

    private static UnaryOperator<Figure> turnedBy(double yaw, double pitch) {
        return figure -> figure instanceof PolicyPicture picture ? picture.turned(yaw, pitch) : figure;
    }

    private void drag(MouseEvent event) {
        if (grip != null) {
            turn(DEGREES_A_POINT * (event.getX() - grip.getX()), DEGREES_A_POINT * (event.getY() - grip.getY()));
            grip = event;
        }
    }

    private void press(KeyCode arrow) {
        switch (arrow) {
            case LEFT, KP_LEFT -> turn(-DEGREES_A_KEY, 0);
            case RIGHT, KP_RIGHT -> turn(DEGREES_A_KEY, 0);
            case UP, KP_UP -> turn(0, -DEGREES_A_KEY);
            default -> turn(0, DEGREES_A_KEY);
        }
    }

    private void turn(double round, double down) {
        yaw.set(Math.IEEEremainder(yaw.get() + round, 360));
        pitch.set(Math.max(-STEEPEST, Math.min(STEEPEST, pitch.get() + down)));
    }
}
