package sojourn.ui.policy;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;
import sojourn.figure.ActionPalette;
import sojourn.model.Model;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.shell.Workspace;
    /** A slider that moves in steps, and reports only what the user does. */
    final class Lever {
        final Slider slider;
        private boolean showing;

        Lever(String id, double step, DoubleConsumer moved) {
            slider = Controls.styled(Controls.withId(new Slider(0, 1, 0), id), Styles.SMALL);
            slider.setBlockIncrement(step);
            slider.valueProperty().addListener((property, before, now) -> {
                if (!showing) {
                    moved.accept(Math.round(now.doubleValue() / step) / (1 / step));
                }
            });
        }

        void show(double value, double max) {
            showing = true;
            slider.setMax(max);
            slider.setValue(value);
            showing = false;
        }
    }

