package sojourn.solver.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sojourn.Solved;
import sojourn.policy.VectorSet;

class PerseusWalkTest {
    @Test
    void noBeliefEverLosesValueAndTheWalkEndsNearTheOptimum() {
        PerseusWalk walk = PerseusWalk.start(Solved.sample("cutting-tool"));
        while (!walk.isConverged()) {
            VectorSet before = walk.policy().stage(0).vectors();
            walk = walk.toEndOfIteration();
            VectorSet after = walk.policy().stage(0).vectors();
            assertThat(walk.beliefs()).allMatch(belief -> after.value(belief) >= before.value(belief));
        }
        assertThat(walk.policy().value()).isBetween(0.995 * 113.214, 113.23);
        assertThat(walk.backups()).isLessThan(walk.iteration() * walk.beliefs().size() / 2);
    }

    @Test
    void theLitBeliefsAreThoseThatStopWaiting() {
        PerseusWalk start = PerseusWalk.start(Solved.sample("bus"));
        PerseusWalk next = start.next();
        PerseusWalk.Lift lift = next.last().orElseThrow();
        assertThat(lift.lifted()).contains(lift.belief());
        assertThat(Stream.concat(lift.lifted().stream(), next.waiting().stream()))
                .containsExactlyInAnyOrderElementsOf(start.waiting());
    }

    @Test
    void aHorizonIsRefused() {
        assertThatThrownBy(() -> PerseusWalk.start(Solved.sample("triage"))).hasMessageContaining("has a horizon");
    }
}
