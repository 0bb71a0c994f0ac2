package sojourn.policy.simulation.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import sojourn.Solved;
import sojourn.dynamics.Belief;
import sojourn.model.Objective;
import sojourn.policy.Policy;
import sojourn.policy.simulation.Strategy;

class ScoreTest {
    @Test
    void aLossIsPositiveForRewardsAndForCosts() {
        List<Policy.ActionValue> options = List.of(new Policy.ActionValue(0, 1, 9), new Policy.ActionValue(2, 4, 3));
        assertThat(Score.Verdict.of(options, Objective.REWARD, 2, 0).loss()).isEqualTo(3);
        assertThat(Score.Verdict.of(options, Objective.COST, 0, 2).loss()).isEqualTo(3);
        assertThat(Score.Verdict.of(options, Objective.COST, 2, 0).loss()).isZero();
    }

    @Test
    void whatIsGivenUpIsTheShortfallFromThePolicy() {
        Policy policy = Solved.sample("tiger");
        Episode episode = new Episode(policy.dynamics(), 1);
        Score score = Score.NONE;
        for (int move = 0; move < 300; move++) {
            Episode.Course course = episode.course();
            Belief belief = course.experience().belief();
            Score.Verdict verdict = Score.Verdict.of(
                    policy.actionValues(belief, move),
                    Objective.REWARD,
                    1,
                    Strategy.of(policy).action(belief, move));
            score = score.with(verdict, course.truths().get(move).discount());
            episode.step(1);
        }
        // Opening a door blindly earns -45 each time.
        assertThat(score.agreed()).isZero();
        assertThat(score.lost()).isCloseTo(19.3714 + 45 / 0.05, within(0.05));
    }
}
