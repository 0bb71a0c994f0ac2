package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sojourn.Models;
import sojourn.model.DecisionRule;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Solver;

/** An export of a model of format 2 has the model's value, says what it approximates, or is refused. */
class Version2ExportTest {
    /** Look once at a reading and then guess. The best guess is right with probability Φ(1). */
    private static final Model GUESS = Models.version2("""
            'states': ['low', 'high'], 'actions': ['look', 'say low', 'say high'], 'observations': {'exact': true},
            'discountRate': 0, 'horizon': 2, 'transitions': [{'to': '=', 'probability': 1}],
            'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}],
            'readings': [{'law': {'type': 'fixed', 'value': 0}},
              {'action': 'look', 'to': 'low', 'law': {'type': 'normal', 'mu': -1, 'sigma': 1}},
              {'action': 'look', 'to': 'high', 'law': {'type': 'normal', 'mu': 1, 'sigma': 1}}],
            'rewards': [{'action': 'say low', 'lump': -1}, {'action': 'say low', 'from': 'low', 'lump': 1},
              {'action': 'say high', 'lump': -1}, {'action': 'say high', 'from': 'high', 'lump': 1}]""");

    @TempDir
    private Path folder;

    private List<String> caveats = List.of();

    /** The value of the exported file, in the model's own sign. */
    private double exported(Model model, ModelFormat format, int intervals) {
        Path file = folder.resolve("model" + format.extensions().get(0));
        caveats = ModelFiles.export(model, file, format, intervals);
        Model back = ModelFiles.read(file);
        return model.objective()
                .signed(back.objective()
                        .signed(Solver.solve(back, Settings.DEFAULT).value()));
    }

    @ParameterizedTest
    @CsvSource({"pump-discounted, POMDP, 408622", "screening, POMDPX, 21.6942", "screening, POMDP, 21.6942"})
    void driftAndTotalsKeepTheirValue(String name, ModelFormat format, double value) {
        assertThat(exported(Models.reference("v2/" + name), format, 1)).isCloseTo(value, withinPercentage(0.05));
    }

    @ParameterizedTest
    @EnumSource(names = {"POMDP", "POMDPX"})
    void finalRewardsArePaidOnceAtTheEnd(ModelFormat format) {
        Model model = Models.version2("""
                'stateVariables': [{'name': 'age', 'values': ['0', '1', '2'], 'observed': true}], 'actions': ['use', 'renew'],
                'objective': 'cost', 'discountRate': 0.1, 'horizon': 2, 'start': [{'state': '0', 'probability': 1}],
                'forbidden': [{'action': 'renew', 'from': '0'}],
                'transitions': [{'action': 'use', 'to': '=+1', 'probability': 1}, {'action': 'renew', 'to': '0', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}, {'action': 'renew', 'law': {'type': 'fixed', 'value': 2}}],
                'rewards': [{'action': 'use', 'lump': 1}, {'action': 'renew', 'lump': 5}],
                'finalRewards': [{'value': '7 + 100 * age'}]""");
        assertThat(exported(model, format, 1)).isCloseTo(1 + 5 * Math.exp(-0.1) + 7 * Math.exp(-0.3), within(1e-9));
        assertThat(caveats).anyMatch(caveat -> caveat.contains("no final rewards"));
    }

    @Test
    void anExactReadingIsCutAndThatIsSaid() {
        assertThat(exported(GUESS, ModelFormat.POMDP, 32)).isCloseTo(2 * 0.841345 - 1, within(0.005));
        assertThat(caveats).anyMatch(caveat -> caveat.startsWith("Exact readings"));
    }

    @Test
    void aGraphBranchesOnAnExactReadingOrIsRefused() {
        Policy policy = Solver.solve(GUESS, Settings.DEFAULT);
        Path graph = folder.resolve("guess.dot");
        PolicyFiles.export(policy, graph, PolicyFormat.GRAPHVIZ);
        assertThat(Texts.read(graph)).contains("say low", "say high", "reading < ", "reading > ");
        assertThatThrownBy(() -> PolicyFiles.export(policy, folder.resolve("guess.pg"), PolicyFormat.GRAPH))
                .hasMessageContaining("exact readings");
    }

    @Test
    void anAverageIsNeverPassedOffAsATotal() {
        Model model = Models.reference("v2/daily-inspection");
        assertThatThrownBy(() -> exported(model, ModelFormat.POMDP, 1)).hasMessageContaining("no long-run average");
        assertThat(folder).isEmptyDirectory();
        Policy policy = Solver.solve(model, Settings.DEFAULT);
        Path vectors = folder.resolve("p.alpha");
        assertThat(PolicyFiles.export(policy, vectors, PolicyFormat.ALPHA))
                .anyMatch(caveat -> caveat.contains("relative values"));
        assertThatThrownBy(() -> PolicyFiles.readBeside(vectors, policy.dynamics()))
                .hasMessageContaining("holds no long-run average");
        Model discounted = model.toBuilder()
                .longRunAverage(false)
                .discountRate(Quantity.of(1e-4))
                .build();
        assertThat(1e-4 * exported(discounted, ModelFormat.POMDP, 1)).isCloseTo(0.43379, withinPercentage(0.2));
    }

    @Test
    void savedRulesAreNotDroppedInSilence() {
        DecisionRule rule =
                new DecisionRule("Keep looking", List.of(), List.of(new DecisionRule.Step("look", 1, List.of(), 0)));
        Path file = folder.resolve("model.pomdp");
        assertThat(ModelFiles.export(
                        GUESS.toBuilder().decisionRules(List.of(rule)).build(), file, ModelFormat.POMDP))
                .anyMatch(said -> said.contains("saved rules"));
        assertThat(ModelFiles.export(GUESS, file, ModelFormat.POMDP)).noneMatch(said -> said.contains("saved rules"));
    }
}
