package sojourn.figure.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Point;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.Solved;
import sojourn.figure.Hits;
import sojourn.figure.Raster;
import sojourn.figure.Style;
import sojourn.io.ModelFiles;
import sojourn.policy.Settings;
import sojourn.solver.Solver;

class PolicyGraphTest {
    @Test
    void theTigerGivesTheWellKnownFiveNodes() {
        PolicyGraph graph = PolicyGraph.of(
                Solver.solve(ModelFiles.read(Path.of("sample-models", "tiger.posmdp")), Settings.DEFAULT),
                PolicyGraph.DEEPEST);
        double twice = 0.85 * 0.85 / (0.85 * 0.85 + 0.15 * 0.15);
        assertThat(graph.nodes().stream()
                        .mapToDouble(node -> node.belief().probability()[0])
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {1 - twice, 0.15, 0.5, 0.85, twice}, within(1e-9));
        assertThat(graph.nodes().stream().map(PolicyGraph.Node::action)).containsExactlyInAnyOrder(0, 0, 0, 1, 2);
        assertThat(IntStream.range(0, 5).mapToDouble(graph::undrawn).sum()).isCloseTo(0, within(1e-9));
    }

    @Test
    void theBusBranchesOnTheTimeOfItsFirstLeg() {
        PolicyGraph graph = PolicyGraph.of(Solved.reference("bus"), 1);
        assertThat(graph.links().stream().map(link -> link.condition().replaceAll("[\\d.]+", "t")))
                .containsExactly("", "less than t min", "more than t min");
        // The first leg is slow in high traffic alone.
        assertThat(graph.links().get(2).probability()).isCloseTo(1.0 / 3, within(0.01));
        assertThat(graph.nodes().get(2).action()).isOne();
        assertThat(graph.nodes().get(2).belief().probability()[2]).isGreaterThan(0.98);
        assertThat(graph.undrawn(2)).isOne();
    }

    @Test
    void aHorizonEndsTheGraph() {
        PolicyGraph graph = PolicyGraph.of(Solved.reference("triage"), PolicyGraph.DEEPEST);
        assertThat(graph.nodes()).allMatch(node -> node.depth() < 5 && node.action() >= 0);
        assertThat(graph.links())
                .allMatch(link -> graph.nodes().get(link.to()).depth()
                        == (link.from() < 0 ? 0 : graph.nodes().get(link.from()).depth() + 1));
    }

    @Test
    void aPolicyThatBranchesWithoutEndIsCutOffAndStillDrawn() {
        PolicyGraph graph = PolicyGraph.of(Solved.bowl(3, 9, 20), PolicyGraph.DEEPEST);
        assertThat(graph.nodes()).hasSize(PolicyGraph.MOST_NODES);
        Hits hits = Raster.of(new GraphFigure(graph), Style.DARK, 800, 800, 1).hits();
        assertThat(IntStream.range(0, 160_000)
                        .mapToObj(i -> hits.at(new Point(i % 400 * 2, i / 400 * 2)))
                        .flatMap(hit -> hit.flatMap(found -> found.as(PolicyGraph.Node.class)).stream())
                        .distinct())
                .hasSize(PolicyGraph.MOST_NODES);
    }
}
