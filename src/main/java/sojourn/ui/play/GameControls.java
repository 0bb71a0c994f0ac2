package sojourn.ui.play;

import java.util.List;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Separator;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import sojourn.figure.ActionPalette;
import sojourn.model.Model;
import sojourn.policy.Policy;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Counter;
import sojourn.ui.common.Layouts;

/** The buttons of an episode: stepping and running for the policy, and one for each action for a student. */
final class GameControls extends FlowPane {
    private static final int MOST_BUTTONS = 6;
    private static final int LAST_SEED = 999_999;

    private final Game game;
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final BooleanProperty over = new SimpleBooleanProperty();
    private final Spinner<Integer> seed = Controls.withId(
            Counter.of("Episode", "The same number gives the same episode.", 1, LAST_SEED, 1), "play-seed");
    private final CheckBox truth = Controls.withId(new CheckBox("Show the true state"), "play-truth");
    private final HBox choices = Layouts.row();
    private List<String> offered = List.of();

    GameControls(Game game, BooleanExpression byStudent) {
        super(8, 6);
        this.game = game;
        setAlignment(Pos.CENTER_LEFT);
        Button step = Controls.withId(Controls.primary("Step", Feather.SKIP_FORWARD, game::step), "play-step");
        Button run =
                Controls.withId(Controls.button("Run", Feather.PLAY, () -> running.set(!running.get())), "play-run");
        running.addListener((property, before, now) -> {
            run.setText(now ? "Pause" : "Run");
            run.setGraphic(new FontIcon(now ? Feather.PAUSE : Feather.PLAY));
        });
        step.disableProperty().bind(over);
        run.disableProperty().bind(over);
        seed.valueProperty().addListener((property, before, now) -> restart());
        getChildren()
                .addAll(
                        Controls.shownWhen(Layouts.row(step, run, new Label("Speed"), speed()), byStudent.not()),
                        Controls.shownWhen(choices, byStudent),
                        new Separator(Orientation.VERTICAL),
                        Layouts.row(new Label("Episode"), seed),
                        Controls.withId(
                                Controls.iconButton("Play this episode again", Feather.ROTATE_CCW, this::restart),
                                "play-again"),
                        Controls.withId(
                                Controls.button(
                                        "New episode",
                                        () -> seed.getValueFactory().setValue(seed.getValue() % LAST_SEED + 1)),
                                "play-new"),
                        truth);
        game.momentProperty().addListener((property, before, now) -> {
            if (now != null) {
                over.set(now.isOver());
                running.set(running.get() && !now.isOver());
                offer(now);
            }
        });
    }

    BooleanProperty showsStateProperty() {
        return truth.selectedProperty();
    }

    void restart() {
        pause();
        game.start(seed.getValue());
    }

    void pause() {
        running.set(false);
    }

    private Slider speed() {
        Slider speed = Controls.withId(new Slider(0.5, 10, 1.5), "play-speed");
        speed.setAccessibleText("Moves in a second");
        speed.setBlockIncrement(0.5);
        Timeline clock = new Timeline(new KeyFrame(Duration.seconds(1), event -> {
            if (!game.isBusy()) {
                game.step();
            }
        }));
        clock.setCycleCount(Animation.INDEFINITE);
        clock.rateProperty().bind(speed.valueProperty());
        running.addListener((property, before, now) -> {
            if (now) {
                clock.play();
                game.step();
            } else {
                clock.stop();
            }
        });
        return speed;
    }

    /** The buttons are kept from move to move, so that the keyboard's focus stays where it is. */
    private void offer(Moment now) {
        Model model = now.experience().dynamics().model();
        List<Integer> allowed =
                now.options().stream().map(Policy.ActionValue::action).toList();
        if (!model.actions().equals(offered)) {
            offered = model.actions();
            choices.getChildren().setAll(offered.size() > MOST_BUTTONS ? List.of(menu()) : buttons());
        }
        if (choices.getChildren().get(0) instanceof MenuButton menu) {
            menu.getItems().setAll(allowed.stream().map(this::item).toList());
            return;
        }
        ActionPalette palette = ActionPalette.of(model);
        for (int action = 0; action < offered.size(); action++) {
            Node button = choices.getChildren().get(action);
            button.setDisable(!allowed.contains(action));
            button.setStyle("-action-colour: " + palette.hex(action) + ";");
        }
    }

    private List<Button> buttons() {
        return IntStream.range(0, offered.size())
                .mapToObj(action -> {
                    Button button = Controls.button(offered.get(action), () -> game.choose(action));
                    button.setGraphic(Controls.styled(new Region(), "action-dot"));
                    return Controls.withId(Controls.styled(button, "action-choice"), "play-choose-" + action);
                })
                .toList();
    }

    private MenuButton menu() {
        MenuButton menu = new MenuButton("Choose an action");
        menu.disableProperty().bind(over);
        return menu;
    }

    private MenuItem item(int action) {
        MenuItem item = new MenuItem(offered.get(action));
        item.setMnemonicParsing(false);
        item.setOnAction(event -> game.choose(action));
        return item;
    }
}
