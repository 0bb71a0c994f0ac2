package sojourn.ui.times;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.apache.commons.lang3.StringUtils;
import org.kordamp.ikonli.feather.Feather;
import sojourn.law.Family;
import sojourn.law.Numbers;
import sojourn.model.LawSpec;
import sojourn.model.Quantity;
import sojourn.model.edit.Laws;
import sojourn.ui.common.Controls;
import sojourn.ui.common.Layouts;

/** The fields of one shape of law. They are made anew only when the shape changes, so typing never loses its place. */
final class LawFields {
    private static final int MOST_ITEMS = 30;

    /** A law within the whole one. */
    private record Path(UnaryOperator<LawSpec> read, BinaryOperator<LawSpec> write) {
        Path item(int index) {
            return new Path(
                    whole -> Choices.of(read.apply(whole)).items().get(index),
                    (whole, item) ->
                            write.apply(whole, Choices.of(read.apply(whole)).withItem(index, item)));
        }
    }

    private final LawDraft draft;
    private final String shape;
    private final List<Consumer<LawSpec>> refreshers = new ArrayList<>();
    private final Node node;
    private boolean showing;

    LawFields(LawDraft draft, LawSpec spec) {
        this.draft = draft;
        shape = shapeOf(spec);
        node = build(spec, new Path(whole -> whole, (whole, next) -> next), "law");
    }

    Node node() {
        return node;
    }

    boolean suits(LawSpec spec) {
        return shape.equals(shapeOf(spec));
    }

    void show(LawSpec spec) {
        showing = true;
        refreshers.forEach(refresher -> refresher.accept(spec));
        showing = false;
    }

    private static String shapeOf(LawSpec spec) {
        return spec instanceof LawSpec.Named
                ? spec.type()
                : spec.type()
                        + Choices.of(spec).items().stream()
                                .map(LawFields::shapeOf)
                                .toList();
    }

    private Node build(LawSpec spec, Path path, String id) {
        if (spec instanceof LawSpec.Named named) {
            return parameters(named.family(), path, id);
        }
        Choices choices = Choices.of(spec);
        if (choices.items().size() > MOST_ITEMS) {
            return Controls.help("These " + choices.items().size()
                    + " items are too many for a form. Edit them as text, in the table.");
        }
        VBox list = Layouts.column();
        if (choices.isDiscrete()) {
            list.getChildren()
                    .add(Controls.styled(LawForm.pair(new Label("Value"), new Label("Probability")), "law-headings"));
        }
        for (int i = 0; i < choices.items().size(); i++) {
            list.getChildren().add(item(choices, i, path, id + "-" + (i + 1)));
        }
        Button add = Controls.button(
                choices.isDiscrete() ? "Add a value" : "Add a part",
                Feather.PLUS,
                () -> change(path, law -> Choices.of(law).added()));
        Button scale = Controls.button(
                "Scale to 1", () -> change(path, law -> Choices.of(law).scaled(laws())));
        Controls.helped(scale, "Make the weights add up to 1, keeping their proportions");
        list.getChildren()
                .add(Layouts.toolbar(
                        Controls.styled(Controls.withId(add, id + "-add"), Styles.SMALL),
                        Controls.styled(Controls.withId(scale, id + "-scale-weights"), Styles.SMALL)));
        return list;
    }

    private Node item(Choices choices, int index, Path path, String id) {
        String noun = (choices.isDiscrete() ? "value " : "part ") + (index + 1);
        TextField weight = field(
                path,
                id + "-weight",
                law -> Choices.of(law).weights().get(index).text(),
                (law, text) -> Choices.of(law).withWeight(index, Quantity.typed(text)));
        weight.setAccessibleText((choices.isDiscrete() ? "Probability of " : "Weight of ") + noun);
        Button remove = Controls.iconButton(
                "Remove " + noun,
                Feather.X,
                () -> change(path, law -> Choices.of(law).removed(index, laws())));
        remove.setId(id + "-remove");
        remove.setDisable(choices.items().size() == 1);
        if (choices.isDiscrete()) {
            TextField value = field(
                    path.item(index),
                    id + "-value",
                    law -> Choices.valueOf(law).text(),
                    (law, text) -> Choices.fixed(Quantity.typed(text)));
            value.setAccessibleText(StringUtils.capitalize(noun));
            return Layouts.row(Layouts.growing(LawForm.pair(value, weight)), remove);
        }
        LawSpec part = choices.items().get(index);
        ComboBox<String> type = LawForm.types("Law of " + noun, laws().areTimes());
        type.setId(id + "-type");
        type.setValue(part.type());
        LawForm.onChosen(type, chosen -> change(path.item(index), law -> laws().ofType(chosen, law)));
        return Controls.styled(
                Layouts.column(
                        Layouts.row(Layouts.growing(type), remove),
                        LawForm.pair(new Label("Weight"), weight),
                        build(part, path.item(index), id)),
                "law-part");
    }

    private Node parameters(Family family, Path path, String id) {
        boolean isWhole = id.equals("law");
        List<Node> nodes = new ArrayList<>();
        for (String name : family.parameters()) {
            LawHelp.Words words = LawHelp.of(family, name);
            TextField field = field(
                    path,
                    id + "-" + name,
                    law -> Optional.ofNullable(
                                    ((LawSpec.Named) law).parameters().get(name))
                            .map(Quantity::text)
                            .orElse(""),
                    (law, text) -> with((LawSpec.Named) law, name, text));
            String unset = family.defaultOf(name).stream()
                    .mapToObj(value -> Double.isInfinite(value) ? "no limit" : Numbers.brief(value))
                    .findFirst()
                    .orElse("");
            refreshers.add(whole -> field.setPromptText(isWhole && draft.varies(name) ? "differs" : unset));
            field.setAccessibleText(words.label());
            field.setTooltip(isWhole ? null : new Tooltip(words.help()));
            nodes.add(
                    isWhole
                            ? Layouts.field(words.label(), field, words.help())
                            : LawForm.pair(new Label(words.label()), field));
        }
        VBox rows = Layouts.column();
        for (int i = 0; i < nodes.size(); i++) {
            // Two to a line once there are too many to fit under each other.
            rows.getChildren()
                    .add(isWhole && nodes.size() == 4 ? LawForm.pair(nodes.get(i), nodes.get(++i)) : nodes.get(i));
        }
        return rows;
    }

    private static LawSpec with(LawSpec.Named law, String name, String text) {
        Map<String, Quantity> parameters = new HashMap<>(law.parameters());
        parameters.compute(name, (same, old) -> text.isBlank() ? null : Quantity.typed(text));
        return new LawSpec.Named(law.family(), parameters);
    }

    private TextField field(
            Path path, String id, Function<LawSpec, String> read, BiFunction<LawSpec, String, LawSpec> write) {
        TextField field = Controls.withId(new TextField(), id);
        field.setPrefColumnCount(4);
        field.textProperty().addListener((property, before, text) -> {
            if (!showing) {
                type(path, law -> write.apply(law, text));
            }
        });
        field.setOnAction(event -> draft.commit());
        field.focusedProperty().addListener((property, before, focused) -> {
            if (!focused) {
                draft.commit();
            }
        });
        refreshers.add(whole -> {
            String text = read.apply(path.read.apply(whole));
            // "0." and "0" are the same number, and whoever is typing must keep the point.
            if (!field.isFocused() || !Quantity.typed(field.getText()).text().equals(text)) {
                field.setText(text);
            }
        });
        return field;
    }

    private void type(Path path, UnaryOperator<LawSpec> edit) {
        LawSpec whole = draft.specProperty().get();
        if (whole != null && suits(whole)) {
            draft.type(path.write.apply(whole, edit.apply(path.read.apply(whole))));
        }
    }

    private void change(Path path, UnaryOperator<LawSpec> edit) {
        type(path, edit);
        draft.commit();
    }

    private Laws laws() {
        return Objects.requireNonNull(draft.targetProperty().get()).laws();
    }
}
