package sojourn.ui.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import javafx.geometry.Point2D;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.Rings;
import sojourn.figure.Hits;
import sojourn.figure.diagram.ActionGraph;
import sojourn.law.Law;
import sojourn.model.Model;
import sojourn.model.Table;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;
import sojourn.ui.WindowTest;
import sojourn.ui.figure.FigureView;
import sojourn.ui.workspace.PageId;

class DiagramPageTest extends WindowTest {
    private Point2D where(Predicate<Object> wanted) {
        settle();
        return fromFx(() -> {
            FigureView view = lookup("#diagram").query();
            BiPredicate<Integer, Integer> hits = (x, y) ->
                    view.hitAt(x, y).map(Hits.Hit::subject).filter(wanted).isPresent();
            for (int y = 0; y < view.getHeight(); y += 8) {
                for (int x = 0; x < view.getWidth(); x += 16) {
                    if (hits.test(x, y) && hits.test(x + 6, y + 6)) {
                        return view.localToScreen(x + 3, y + 3);
                    }
                }
            }
            throw new AssertionError("it is not drawn");
        });
    }

    private void enter(String id, String text) {
        onFx(() -> {
            lookup(id).queryTextInputControl().requestFocus();
            lookup(id).queryTextInputControl().selectAll();
        });
        write(text + "\n");
        settle();
    }

    private String title() {
        settle();
        return fromFx(() ->
                lookup("#diagram").<FigureView>query().figure().orElseThrow().title());
    }

    @Test
    void clickingAnArrowEditsItsMoveAlone() {
        open(Models.reference("water-filter"), PageId.DIAGRAM);
        Cell move = Cell.move(0, 2, 3);
        clickOn(where(subject -> subject instanceof ActionGraph.Arrow arrow
                && arrow.move().cell().equals(move)));
        settle();
        enter("#law-value", "60");
        enter("#move-probability", "2");
        assertThat(lookup("#move-refusal").queryLabeled().getText()).contains("between 0 and 1");
        enter("#move-probability", "3/4");
        assertThat(lookup("#move-row-fault").queryLabeled().getText()).contains("0.8543");
        clickOn("#move-balance");
        settle();

        assertThat(new PossibleMoves(workspace.model()).from(0, 2))
                .extracting(one -> one.typed().text())
                .containsExactly("0.25", "3/4");
        Laws laws = new Laws(workspace.model(), Table.SOJOURN_TIMES);
        assertThat(laws.at(move).law()).isEqualTo(Law.fixed(60));
        assertThat(laws.at(Cell.move(0, 2, 2)).law()).isEqualTo(Law.fixed(78.7433));
    }

    @Test
    void aLargeModelIsWalkedStateByState() {
        open(Rings.of(200, 2), PageId.DIAGRAM);
        clickOn(where(subject -> subject instanceof ActionGraph.State state && state.index() == 2));
        assertThat(title()).endsWith("around state s2");
        enter("#diagram-centre", "s150");
        assertThat(title()).endsWith("around state s150");
        enter("#diagram-centre", "t150");
        assertThat(lookup("#diagram-unknown").queryLabeled().getText()).contains("s150");

        open(Model.builder().build(), PageId.DIAGRAM);
        assertThat(lookup("There are no states yet").query().getParent().isVisible())
                .isTrue();
    }

    @Test
    void aRateIsAddedByClickingTwoStatesAndHoldsForEverySetting() {
        open(
                Models.of(
                        "'states': ['good', 'worn'], 'actions': ['run'], 'actionSettings': {'run': {'days': [3, 7]}}"),
                PageId.DIAGRAM);
        clickOn("#diagram-add-rate");
        for (int index : new int[] {0, 1}) {
            clickOn(where(subject -> subject instanceof ActionGraph.State state && state.index() == index));
        }
        enter("#move-mean-time", "50");
        assertThat(lookup("#move-rate").queryTextInputControl().getText()).isEqualTo("1/50");
        clickOn("#move-ends");
        settle();
        PossibleMoves moves = new PossibleMoves(workspace.model());
        assertThat(moves.jumps(1, 0)).extracting(PossibleMoves.Move::value).containsExactly(0.02);
        assertThat(moves.interrupts(Cell.move(1, 0, 1))).isTrue();
    }
}
