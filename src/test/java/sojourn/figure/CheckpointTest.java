package sojourn.figure;
import sojourn.figure.clock.ClockStrip;
import org.junit.jupiter.api.Named;
import java.util.List;
import sojourn.figure.clock.Outlook;
import org.junit.jupiter.params.provider.MethodSource;
import java.util.function.Supplier;
import sojourn.policy.Policy;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.figure.policy.PolicyPicture;
import org.junit.jupiter.params.ParameterizedTest;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.CancellationException;
import sojourn.figure.graph.GraphFigure;

import sojourn.Solved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

class CheckpointTest {
    static Stream<Named<Supplier<Figure>>> slowFigures() {
        Policy bus = Solved.sample("bus");
        Belief start = Outlook.likeliestStart(bus.dynamics());
        return Stream.of(
            Named.of("regions", () -> PolicyPicture.of(bus)),
            Named.of("margin", () -> PolicyPicture.of(bus).observed(List.of(0)).fill(PolicyPicture.Fill.MARGIN)),
            Named.of("clock", () -> new ClockStrip(Outlook.of(bus, start, 0, 0))),
            Named.of("graph", () -> GraphFigure.fitting(bus)));
    }

    @ParameterizedTest
    @MethodSource("slowFigures")
    void aDrawingStopsPartWayAndCanBeMadeAfterwards(Supplier<Figure> maker) {
        AtomicInteger asked = new AtomicInteger();
        Supplier<Raster> drawing = () -> Raster.of(maker.get(), Style.LIGHT, 300, 300, 1);
        assertThatThrownBy(() -> Checkpoint.guarding(drawing, () -> asked.incrementAndGet() > 5)).isInstanceOf(CancellationException.class);
        assertThat(drawing.get().image().getWidth()).isEqualTo(300);
    }
}
