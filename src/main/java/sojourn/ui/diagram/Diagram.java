package sojourn.ui.diagram;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;
import sojourn.figure.diagram.ActionGraph;
import sojourn.law.Numbers;
import sojourn.model.Evaluator;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Table;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Cells;
import sojourn.model.edit.Field;
import sojourn.model.edit.Laws;
import sojourn.model.edit.MeanTimes;
import sojourn.model.edit.PossibleMoves;
import sojourn.model.resolve.Scope;
import sojourn.ui.common.Job;
import sojourn.ui.grid.Edits;
import sojourn.ui.sheet.Typed;
import sojourn.ui.times.LawDraft;
import sojourn.ui.workspace.Workspace;

/** The view model of the diagram: which action is drawn, around which state, and the move that is being edited. */
final class Diagram {
    /** A graph, with the tables that it was drawn from. */
    record Drawn(ActionGraph graph, PossibleMoves moves, Laws laws) {}

    private final Workspace workspace;
    private final Edits edits;
    private final LawDraft draft = new LawDraft();
    private final ReadOnlyObjectWrapper<@Nullable Drawn> drawn = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<PossibleMoves.@Nullable Link> chosen = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyStringWrapper refusal = new ReadOnlyStringWrapper("");
    private int action;
    private int centre;
    private int opened;
    private @Nullable Job job;

    Diagram(Workspace workspace) {
        this.workspace = workspace;
        edits = new Edits(workspace);
    }

    /** Draws the model as it is now. */
    void refresh() {
        Model model = workspace.model();
        Drawn last = drawn.get();
        boolean isAnother = opened != workspace.openedProperty().get();
        if (isAnother) {
            opened = workspace.openedProperty().get();
            action = 0;
            centre = 0;
        }
        if (last != null && (isAnother || !last.laws.hasAxesOf(model))) {
            chosen.set(null);
            draft.load(null);
            drawn.set(null);
        }
        if (job != null) {
            job.cancel();
        }
        if (model.actions().isEmpty() || model.states().count() == 0) {
            return;
        }
        int wanted = Math.min(action, model.actions().size() - 1);
        int around = Math.min(centre, model.states().count() - 1);
        job = workspace.tasks().run("Drawing the diagram", running -> draw(model, last, wanted, around), result -> {
            drawn.set(result);
            loadChosen();
        });
    }

    private static Drawn draw(Model model, @Nullable Drawn last, int action, int centre) {
        PossibleMoves moves = last != null && last.moves.holdFor(model) ? last.moves : new PossibleMoves(model);
        Laws laws = new Laws(model, Table.SOJOURN_TIMES);
        return new Drawn(ActionGraph.of(moves, laws, action, centre), moves, laws);
    }

    void showAction(int index) {
        choose(null);
        action = index;
        refresh();
    }

    void centreOn(int state) {
        choose(null);
        centre = state;
        refresh();
    }

    /** Starts editing a move, or stops. */
    void choose(PossibleMoves.@Nullable Link move) {
        draft.commit();
        refusal.set("");
        chosen.set(move);
        loadChosen();
    }

    private void loadChosen() {
        Drawn now = drawn.get();
        PossibleMoves.Link link = chosen.get();
        if (now == null || link == null) {
            draft.load(null);
            return;
        }
        boolean drifts = link.kind() == PossibleMoves.Kind.JUMP
                || now.moves.drifts(link.cell().action());
        Cell move = drifts ? link.cell().with(Table.Column.TO, Cell.ALL) : link.cell();
        draft.load(new LawDraft.Target(
                move,
                drifts ? "Planned length" : "Sojourn time",
                Collections.singletonList(now.laws.cells().at(move)),
                now.laws.on(List.of(move)),
                (label, change) -> edits.apply(label, model -> {
                    Cells<LawSpec> cells = now.laws.in(model).cells();
                    return cells.set(Map.of(cells.widened(move), change.apply(cells.at(move))));
                })));
    }

    /** The chosen move; null if there is none. */
    PossibleMoves.@Nullable Move move() {
        Drawn now = drawn.get();
        PossibleMoves.Link link = chosen.get();
        return now == null || link == null ? null : now.moves.at(link);
    }

    /** What is wrong with the transitions out of the chosen one's state; empty if nothing. */
    String rowFault() {
        Drawn now = drawn.get();
        PossibleMoves.Move move = move();
        return now == null || move == null || move.kind() != PossibleMoves.Kind.TRANSITION
                ? ""
                : now.graph.states().stream()
                        .filter(state -> state.index() == move.cell().from())
                        .map(ActionGraph.State::fault)
                        .findFirst()
                        .orElse("");
    }

    /** The chosen transition's probability or the chosen jump's rate, as it was typed; empty if none is chosen. */
    String value() {
        PossibleMoves.Move move = move();
        return move == null ? "" : move.typed().text();
    }

    /** Sets the chosen transition's probability, or the chosen jump's rate. */
    void setValue(String text) {
        PossibleMoves.Move move = move();
        refusal.set("");
        if (move == null || Quantity.typed(text).equals(move.typed())) {
            return;
        }
        if (move.kind() == PossibleMoves.Kind.JUMP) {
            set("Edit rate", Field.JUMP_RATE, evaluator -> Typed.amount("a rate", text, evaluator));
            return;
        }
        set("Edit probability", Field.probability(Table.TRANSITIONS), evaluator -> {
            Quantity typed = Typed.quantity(text, evaluator);
            double value = evaluator.valueOf(typed);
            if (value < 0 || value > 1) {
                throw new IllegalArgumentException(
                        "a probability lies between 0 and 1, but this is " + Numbers.brief(value));
            }
            return typed;
        });
    }

    /** The mean time until the chosen jump; empty if it never comes. */
    String meanTime() {
        PossibleMoves.Move move = move();
        return move == null || move.typed().equals(Quantity.ZERO)
                ? ""
                : MeanTimes.ofRate(move.typed()).text();
    }

    void setMeanTime(String text) {
        refusal.set("");
        if (!text.strip().equals(meanTime())) {
            set("Edit rate", Field.JUMP_RATE, evaluator -> Typed.rateOfMeanTime(text, evaluator));
        }
    }

    boolean interrupts() {
        Drawn now = drawn.get();
        PossibleMoves.Link link = chosen.get();
        return now != null && link != null && now.moves.interrupts(link.cell());
    }

    void setInterrupts(boolean ends) {
        set("Ends the action", Field.INTERRUPTS, evaluator -> ends);
    }

    /** The settings of an action that agree on a value go on agreeing. */
    private <W> void set(String label, Field<?, W> field, Function<Evaluator, W> read) {
        PossibleMoves.Link link = chosen.get();
        if (link != null) {
            edits.applyOrSay(
                    label,
                    model -> {
                        Cells<W> cells = Cells.of(model, field);
                        W value = read.apply(new Scope(model, cells.axes())
                                .at(link.cell().action(), link.cell().from()));
                        return cells.set(Map.of(cells.widened(link.cell()), value));
                    },
                    () -> {},
                    refusal::set);
        }
    }

    /** Starts editing the jump between two states, which need not have a rate yet. */
    void chooseJump(int from, int to) {
        Drawn now = drawn.get();
        if (now != null && from != to) {
            choose(new PossibleMoves.Link(PossibleMoves.Kind.JUMP, Cell.move(now.graph.action(), from, to)));
        }
    }

    /** Scales the other moves out of the chosen one's state, so that all add up to 1. */
    void balance() {
        PossibleMoves.Link link = Objects.requireNonNull(chosen.get());
        Cell move = link.cell();
        edits.apply("Balance probabilities", model -> {
            PossibleMoves moves = new PossibleMoves(model);
            List<PossibleMoves.Move> others = moves.from(move.action(), move.from()).stream()
                    .filter(other -> other.cell().to() != move.to())
                    .toList();
            double factor = (1 - moves.at(link).value())
                    / others.stream().mapToDouble(PossibleMoves.Move::value).sum();
            if (!Double.isFinite(factor)) {
                throw new IllegalArgumentException("no other move leaves this state; add one on the Transitions page");
            }
            Cells<Quantity> cells = Cells.of(model, Field.probability(Table.TRANSITIONS));
            int actions = cells.widened(move).action();
            Map<Cell, Quantity> scaled = new LinkedHashMap<>();
            others.forEach(other -> scaled.put(
                    actions == move.action() ? other.cell() : cells.widened(other.cell()),
                    Quantity.typed(Numbers.rounded(other.value() * factor, 7))));
            return cells.set(scaled);
        });
    }

    LawDraft draft() {
        return draft;
    }

    /** Null while there is nothing to draw, or the first drawing is under way. */
    ReadOnlyObjectProperty<@Nullable Drawn> drawnProperty() {
        return drawn.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<PossibleMoves.@Nullable Link> chosenProperty() {
        return chosen.getReadOnlyProperty();
    }

    /** Why the last number was not taken; empty if it was. */
    ReadOnlyStringProperty refusalProperty() {
        return refusal.getReadOnlyProperty();
    }
}
