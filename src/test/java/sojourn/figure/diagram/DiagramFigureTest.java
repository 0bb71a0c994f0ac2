package sojourn.figure.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sojourn.Models;
import sojourn.Rings;
import sojourn.figure.Hits;
import sojourn.figure.Pen;
import sojourn.figure.Raster;
import sojourn.figure.Style;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;

class DiagramFigureTest {
    static Stream<Model> models() {
        return Stream.of(
                        Models.answers().stream().map(Models.Answer::model),
                        IntStream.range(0, 3).mapToObj(size -> Rings.of(30 + 400 * size, 1 + 14 * size)),
                        IntStream.range(0, 16).mapToObj(DiagramFigureTest::chain))
                .flatMap(models -> models);
    }

    /** Grades of wear in a row, with a few jumps either way. */
    private static Model chain(int seed) {
        Random random = new Random(seed * 7919L);
        List<String> names =
                IntStream.range(0, 8 + seed % 9).mapToObj(state -> "w" + state).toList();
        ModelBuilder model = Model.builder()
                .states(StateSpace.named(names))
                .actions(List.of("run"))
                .add(Table.SOJOURN_TIMES, Rule.move(Rule.ANY, Rule.ANY, Rule.ANY, LawSpec.of(Family.WEIBULL, 3, 10)));
        for (int from = 0; from < names.size(); from++) {
            int jump = random.nextInt(8) < seed % 4 ? random.nextInt(names.size()) : from;
            for (int to : new int[] {jump, Math.min(from + 1, names.size() - 1)}) {
                model.add(Table.TRANSITIONS, Rule.move("run", names.get(from), names.get(to), Quantity.of(0.5)));
            }
        }
        return model.build();
    }

    @Test
    void aLongChainIsBrokenIntoRows() {
        GraphLayout layout =
                DiagramFigure.of(chain(4), List.of(0), 0).graphs().get(0).layout();
        assertThat(layout.nodes()).hasSize(12);
        assertThat(layout.width()).isLessThan(1000);
        assertThat(layout.height()).isLessThan(600);
    }

    @ParameterizedTest
    @MethodSource("models")
    void nothingOverlapsAndEveryArrowJoinsItsStates(Model model) {
        for (ActionGraph graph : DiagramFigure.of(
                        model,
                        IntStream.range(0, model.actions().size()).boxed().toList(),
                        0)
                .graphs()) {
            GraphLayout layout = graph.layout();
            List<Rectangle2D> boxes = Stream.concat(
                            layout.nodes().stream(), layout.routes().stream().map(GraphLayout.Route::label))
                    .toList();
            for (Rectangle2D box : boxes) {
                assertThat(boxes.stream().filter(box::intersects)).hasSize(1);
                assertThat(new Rectangle2D.Double(0, 0, layout.width(), layout.height()).contains(box))
                        .isTrue();
            }
            for (int i = 0; i < graph.arrows().size(); i++) {
                Rectangle2D target = layout.nodes()
                        .get(graph.part()
                                .states()
                                .indexOf(graph.arrows().get(i).move().cell().to()));
                assertThat(Pen.inset(target, -1, -1, -1, -1)
                                .contains(layout.routes().get(i).path().getCurrentPoint()))
                        .isTrue();
            }
        }
    }

    @Test
    void theBusIsWholeWithAColumnForEachStop() {
        DiagramFigure figure = DiagramFigure.of(Models.reference("bus"), List.of(0), 0);
        List<Rectangle2D> nodes = figure.graphs().get(0).layout().nodes();

        assertThat(figure.data().rows())
                .hasSize(21)
                .anyMatch(row -> row.equals(List.of("bus", "1/medium", "2/medium", 1.0, 10.0, 1.0)));
        for (int state = 3; state < 15; state++) {
            assertThat(nodes.get(state).getMinX())
                    .isGreaterThan(nodes.get(state / 3 * 3 - 1 - state % 3).getMaxX());
        }
    }

    @Test
    void everyArrowAndStateCanBePointedAt() {
        DiagramFigure figure = DiagramFigure.of(Models.reference("water-filter"), List.of(0), 0);
        Hits hits = Raster.of(figure, Style.DARK, 600, 300, 1).hits();
        Set<Object> found = new HashSet<>();
        for (int i = 0; i < 60 * 50; i++) {
            hits.at(new Point2D.Double(i % 60 * 10, i / 60 * 6)).ifPresent(hit -> found.add(hit.subject()));
        }
        assertThat(found).hasSize(10 + 4);
    }

    @Test
    void aLargeModelShowsTheNeighboursOfOneState() {
        ActionGraph graph =
                DiagramFigure.of(Rings.of(2000, 20), List.of(0), 700).graphs().get(0);

        assertThat(graph.title()).isEqualTo("go, around state s700");
        assertThat(graph.arrows())
                .hasSizeLessThanOrEqualTo(16)
                .anyMatch(arrow -> arrow.move().cell().to() == 700);
        assertThat(graph.states())
                .filteredOn(state -> state.index() == 700)
                .extracting(ActionGraph.State::note)
                .containsExactly("+12 more");
    }
}
