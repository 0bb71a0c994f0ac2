package sojourn.policy.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sojourn.Models;
import sojourn.dynamics.Dynamics;
import sojourn.model.Model;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Solver;

class SimulatorTest {
    /** One state, a move of exactly 2, and every kind of reward. */
    private static final String CLOCKWORK = "'states': ['on'], 'actions': ['run'], 'transitions': [{'probability': 1}],"
            + " 'sojournTimes': [{'law': {'type': 'fixed', 'value': 2}}],"
            + " 'rewards': [{'lump': 1, 'rate': 3, 'onArrival': 5}], ";

    static List<Models.Answer> answers() {
        return Models.answers();
    }

    private static Returns always(Model model, int action, int episodes) {
        return new Simulator(episodes, 1).run(Dynamics.of(model), Strategy.always(action), Simulator.Watcher.NONE);
    }

    @ParameterizedTest
    @MethodSource("answers")
    void meanMatchesTheReferenceValue(Models.Answer answer) {
        Policy policy = Solver.solve(
                answer.model(), Settings.builder().beliefs(300).gap(1e-3).build());
        Returns returns = new Simulator(10_000, 1).run(policy);
        assertThat(returns.mean())
                .isCloseTo(answer.value(), within(4 * returns.standardError() + 0.0005 * Math.abs(answer.value())));
        assertThat(returns.standardError()).isBetween(0.0, 0.01 * answer.value());
    }

    @Test
    void aSeedGivesTheSameReturnsOnAnyNumberOfThreads() {
        Policy policy = Solver.solve(Models.reference("triage"), Settings.DEFAULT);
        double[] alone = new Simulator(500, 7, 1).run(policy).values().toArray();
        assertThat(new Simulator(500, 7, 5).run(policy).values().toArray()).containsExactly(alone);
        assertThat(new Simulator(500, 8, 1).run(policy).values().toArray()).isNotEqualTo(alone);
    }

    @Test
    void aHorizonCountsDecisions() {
        Returns returns = always(Models.of(CLOCKWORK + "'discountRate': 0, 'horizon': 3"), 0, 4);
        assertThat(returns.values()).containsOnly(3 * (1 + 3 * 2 + 5.0));
    }

    @Test
    void endingEpisodesLeavesNoBias() {
        double fading = Math.exp(-0.1 * 2);
        double exact = (1 + 3 * (1 - fading) / 0.1 + 5 * fading) / (1 - fading);
        Returns returns = always(Models.of(CLOCKWORK + "'discountRate': 0.1"), 0, 20_000);
        // A plain cut-off at the same depth would be off by one part in 10,000.
        assertThat(returns.standardError()).isLessThan(1e-6 * exact);
        assertThat(returns.mean()).isCloseTo(exact, within(4 * returns.standardError()));
    }

    @Test
    void alwaysTheBikeIsWorthItsGeometricSum() {
        Returns returns = always(Models.reference("bus"), 1, 200);
        assertThat(returns.mean()).isCloseTo(100 * Math.exp(-0.6) / (1 - Math.exp(-0.02 * 485)), within(0.005));
    }

    @Test
    void theFirstAllowedActionStandsInForAForbiddenOne() {
        Model model = Models.of("'states': ['a', 'b'], 'actions': ['safe', 'bold'], 'discountRate': 0, 'horizon': 4,"
                + " 'start': [{'state': 'a', 'probability': 1}], 'forbidden': [{'action': 'bold', 'from': 'b'}],"
                + " 'transitions': [{'from': 'a', 'to': 'b', 'probability': 1}, {'from': 'b', 'to': 'a', 'probability': 1}],"
                + " 'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}],"
                + " 'rewards': [{'action': 'safe', 'lump': 1}, {'action': 'bold', 'lump': 10}]");
        assertThat(always(model, 1, 3).values()).containsOnly(22.0);
    }

    @Test
    void aCancelledRunGivesTheFirstEpisodesOfTheWholeOne() {
        Dynamics dynamics = Dynamics.of(Models.reference("cutting-tool"));
        AtomicInteger done = new AtomicInteger();
        Returns part = new Simulator(100_000, 1, 1).run(dynamics, Strategy.always(0), new Simulator.Watcher() {
            @Override
            public void finished(long episodes) {
                done.incrementAndGet();
            }

            @Override
            public boolean isCancelled() {
                return done.get() >= 20;
            }
        });
        assertThat(part.values().toArray())
                .containsExactly(always(dynamics.model(), 0, 20).values().toArray());
    }

    @Test
    void aStrategyOfTheCallersOwnIsPlayedAndItsMistakeIsNamed() {
        Dynamics bus = Dynamics.of(Models.reference("bus"));
        Simulator simulator = new Simulator(20, 1);
        assertThat(simulator
                        .run(bus, (belief, decision) -> 1, Simulator.Watcher.NONE)
                        .values()
                        .toArray())
                .containsExactly(always(bus.model(), 1, 20).values().toArray());
        assertThatThrownBy(() -> always(bus.model(), 2, 1)).hasMessage("the model has no action number 2");
    }

    @Test
    void aLumpIsPaidForTheObservationThatWasMade() {
        Model coin = Models.of(
                "'states': ['on'], 'actions': ['toss'], 'observations': ['heads', 'tails'], 'discountRate': 0, 'horizon': 1,"
                        + " 'transitions': [{'probability': 1}], 'observationProbabilities': [{'probability': 0.5}],"
                        + " 'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}], 'rewards': [{'lump': -1}, {'observation': 'heads', 'lump': 1}]");
        assertThat(always(coin, 0, 50).values().distinct()).containsExactlyInAnyOrder(1.0, -1.0);
    }

    @Test
    void theIntervalUsesStudentsLaw() {
        Returns returns = new Returns(new double[] {1, 2, 3, 4, 5});
        assertThat(returns.standardError()).isCloseTo(Math.sqrt(0.5), within(1e-12));
        assertThat(returns.margin()).isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-5));
    }
}
