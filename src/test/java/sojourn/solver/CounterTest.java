package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;

/** A machine with an observed counter that bears on nothing, so that it is worth the same as one without. */
class CounterTest {
    private static Model machine(int count) {
        List<String> values =
                IntStream.range(0, count).mapToObj(value -> "'" + value + "'").toList();
        String moves = IntStream.range(0, count)
                .mapToObj(from -> """
                        {'action': 'run', 'from': '%1$d/good', 'to': '%2$d/good', 'probability': 0.85},
                        {'action': 'run', 'from': '%1$d/good', 'to': '%2$d/worn', 'probability': 0.15},
                        {'action': 'run', 'from': '%1$d/worn', 'to': '%2$d/worn', 'probability': 1}""".formatted(from, (from + 1) % count))
                .collect(Collectors.joining(","));
        return Models.of("""
                'stateVariables': [{'name': 'count', 'values': %s, 'observed': true}, {'name': 'wear', 'values': ['good', 'worn']}],
                'actions': ['run', 'mend'], 'discountRate': 0.001, 'start': [{'state': '0/good', 'probability': 1}],
                'transitions': [%s, {'action': 'mend', 'to': '=/good', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'gamma', 'shape': 4, 'scale': 1}},
                    {'action': 'run', 'from': '*/worn', 'law': {'type': 'gamma', 'shape': 4, 'scale': 1.5}}],
                'rewards': [{'action': 'run', 'lump': 10}, {'action': 'run', 'from': '*/worn', 'lump': -10}, {'action': 'mend', 'lump': -15}]""".formatted(values, moves));
    }

    /** Most of the counts lie beyond where short episodes, or a few steps of the bound's policy, would reach. */
    @Test
    void aLongCounterChangesNothing() {
        Policy plain = Solver.solve(machine(1), ReferenceAnswersTest.PATIENT);
        double gap = plain.summary().bound() - plain.value();
        Policy counting = BoundsTest.assertBracketed(
                machine(300), ReferenceAnswersTest.PATIENT, plain.value() + gap / 2, gap / 2);
        assertThat(counting.value()).isCloseTo(plain.value(), withinPercentage(0.1));
        assertThat(counting.relativeGap().orElseThrow()).isLessThan(0.01);
    }

    /** The start is spread over the counts, so a stage's sample has few beliefs for each, and hints must make up for that. */
    @Test
    void norDoesItUnderALongHorizon() {
        Settings exacting = ReferenceAnswersTest.PATIENT.toBuilder()
                .gap(2e-4)
                .iterations(1000)
                .build();
        Policy plain = Solver.solve(machine(1).toBuilder().horizon(60).build(), exacting);
        double gap = plain.summary().bound() - plain.value();
        Model counting = machine(40).toBuilder()
                .horizon(60)
                .rules(Table.START, List.of(Rule.state("*/good", Quantity.of(1.0 / 40))))
                .build();
        Settings settings = exacting.toBuilder().gap(5e-4).threads(3).build();

        Policy policy = BoundsTest.assertBracketed(counting, settings, plain.value() + gap / 2, gap / 2);

        assertThat(policy.summary().stopped()).isEqualTo(StopReason.CONVERGED);
        Policy alone = Solver.solve(counting, settings.toBuilder().threads(1).build());
        assertThat(List.of(alone.value(), alone.summary().bound()))
                .containsExactly(policy.value(), policy.summary().bound());
    }
}
