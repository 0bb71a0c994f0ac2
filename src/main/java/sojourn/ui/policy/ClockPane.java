package sojourn.ui.policy;

import java.util.List;
import java.util.OptionalInt;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Bayes;
import sojourn.dynamics.Evidence;
import sojourn.figure.clock.ClockStrip;
import sojourn.figure.clock.ClockWords;
import sojourn.figure.clock.Outlook;
import sojourn.figure.policy.Choices;
import sojourn.model.BadInputException;
import sojourn.policy.Policy;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;
import sojourn.ui.figure.FigureView;
import sojourn.ui.figure.Latest;

/** What comes after an action at the probe, by the clock and in words. */
final class ClockPane {
    private final PolicyViewModel model;
    private final Picker action;
    private final FigureView view = Controls.withId(new FigureView(), "clock-strip");
    private final Label sentences = Controls.withId(Controls.styled(Controls.text(""), "clock-words"), "clock-words");
    private final ObjectProperty<@Nullable Asked> asked = new SimpleObjectProperty<>();
    private final Latest work;
    private final VBox root;
    private @Nullable Shown shown;

    /** An action that the user asked about. It holds until the probe moves. */
    private record Asked(PolicyViewModel.Subject subject, int action) {}

    private record Shown(
            PolicyViewModel.Subject subject,
            int action,
            @Nullable ClockStrip strip,
            String words) {}

    ClockPane(PolicyViewModel model) {
        this.model = model;
        work = model.background();
        action = new Picker(
                "clock-action",
                "Action taken at the probe",
                model.workspace,
                chosen -> model.current().ifPresent(subject -> asked.set(new Asked(subject, chosen))));
        ScrollPane words = Controls.styled(Layouts.scrolling(sentences), "clock-scroll");
        root = Layouts.column(
                Layouts.toolbar(
                        Fields.label("At the probe, after", action),
                        action,
                        Controls.help("Click a strip to follow that case.")),
                Layouts.growing(view),
                words);
        view.setOnClick(Evidence.class, this::follow);
        model.whileChosen(
                PolicyViewModel.View.CLOCK,
                subject -> {
                    Asked own = asked.get();
                    OptionalInt wanted = own != null && own.subject().equals(subject)
                            ? OptionalInt.of(own.action())
                            : OptionalInt.empty();
                    work.run(() -> prepare(subject, wanted), this::show);
                },
                asked);
    }

    Node node() {
        return root;
    }

    private static Shown prepare(PolicyViewModel.Subject subject, OptionalInt wanted) {
        Policy policy = subject.policy();
        int action = wanted.orElseGet(() -> policy.decide(subject.belief(), subject.stage())
                .map(Policy.Decision::action)
                .orElse(0));
        try {
            Outlook outlook = Outlook.of(policy, subject.belief(), action, subject.stage());
            return new Shown(subject, action, new ClockStrip(outlook), String.join("\n", ClockWords.of(outlook)));
        } catch (BadInputException e) {
            return new Shown(subject, action, null, e.getMessage() + ".");
        }
    }

    private void show(Shown next) {
        shown = next;
        List<String> names = next.subject().policy().model().actions();
        action.show(names, names.size(), names::get, next.action());
        ClockStrip strip = next.strip();
        sentences.setText(strip == null ? "" : next.words());
        if (strip == null) {
            view.clear(next.words());
        } else {
            view.setFigure(strip);
        }
    }

    private void follow(Evidence evidence) {
        Shown from = shown;
        if (from != null && from.subject().equals(model.subject.get())) {
            PolicyViewModel.Subject subject = from.subject();

            Bayes.update(subject.dynamics(), subject.belief(), from.action(), evidence)
                    .filter(next -> !Choices.isLast(subject.policy(), subject.stage()))
                    .ifPresent(next -> {
                        model.setStage(subject.stage() + 1);
                        model.probe(next);
                    });
        }
    }
}
