package sojourn.ui.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import sojourn.Solved;
import sojourn.figure.Raster;
import sojourn.figure.Style;
import sojourn.figure.policy.PolicyPicture;
import sojourn.ui.common.Tasks;

class LatestTest {
    private final Queue<Runnable> background = new ArrayDeque<>();
    private final List<Object> heard = new ArrayList<>();

    private Latest queue(Duration patience) {
        return new Latest(new Tasks(background::add, Runnable::run), heard::add, patience);
    }

    private void draw(Latest queue, String name) {
        PolicyPicture picture = PolicyPicture.of(Solved.sample("bus"));
        queue.run(() -> Raster.of(picture, Style.LIGHT, 200, 200, 1), drawn -> heard.add(name));
    }

    private List<Object> outcome() {
        while (!background.isEmpty()) {
            background.remove().run();
        }
        return heard;
    }

    @Test
    void aQuickDrawingFinishesAndOnlyTheNewestFollows() {
        Latest queue = queue(Duration.ofDays(1));
        List.of("first", "second", "third").forEach(name -> draw(queue, name));
        assertThat(outcome()).containsExactly("first", "third");
    }

    @Test
    void aSlowDrawingStopsOnceItIsOvertaken() {
        Latest queue = queue(Duration.ZERO);
        List.of("first", "second").forEach(name -> draw(queue, name));
        assertThat(outcome()).containsExactly("second");
    }

    @Test
    void nothingIsHeardOfCancelledWork() {
        Latest queue = queue(Duration.ofDays(1));
        List.of("first", "second").forEach(name -> draw(queue, name));
        queue.cancel();
        assertThat(outcome()).isEmpty();
        assertThat(queue.isIdle()).isTrue();
    }
}
