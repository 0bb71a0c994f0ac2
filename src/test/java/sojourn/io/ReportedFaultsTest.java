package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.RandomModels;
import sojourn.dynamics.Bayes;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.Evidence;
import sojourn.io.table.BeliefTable;
import sojourn.model.Model;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;
import sojourn.solver.Solver;

/** What users of other tools have run into. */
class ReportedFaultsTest {
    private static final String HEAD = "discount: 0.5 values: reward ";

    @TempDir
    private Path folder;

    @Test
    void rewardsThatDependOnTheNextStateAndTheObservationAreKept() {
        Model model =
                Texts.model(HEAD + "states: a b actions: go observations: x y T: go : * 0.25 0.75 O: go 1 0 0.4 0.6"
                        + " R: go : * : b : y 100 R: go : * : a : * 4");
        assertThat(Texts.value(model, 1)).isCloseTo(0.75 * 0.6 * 100 + 0.25 * 4, within(1e-12));
    }

    @Test
    void anExportHasEveryDigitSoItsRowsAddUp() {
        Path file = folder.resolve("thirds.pomdp");
        ModelFiles.export(
                Texts.model(
                        HEAD + "states: 3 actions: 1 observations: 1 T: 0 uniform O: 0 uniform R: 0 : * : * : * 3e9"),
                file,
                ModelFormat.POMDP);
        assertThat(Texts.read(file)).contains("T: 0 : 0 : 2 0.3333333333333333\n", "R: 0 : 0 : * : * 3000000000.0\n");
    }

    @Test
    void aStartOfZerosAndABadRowAreRefusedWithTheirPlaces() {
        assertThat(ModelFiles.parse(Texts.TIGER.replace("0.5 0.5", "0 0") + "T: listen : right 0.5 0.4")
                        .errors())
                .containsExactly(
                        "line 6, column 1: start: adds up to 0",
                        "line 17, column 19: transitions, listen from right: adds up to 0.9");
    }

    @Test
    void statesNamedWithDigitsAreNotTakenForIndices() {
        String text = HEAD
                + "states: 2 1 7 actions: go observations: 1 start: 2 T: go identity O: go uniform R: go : 2 : * : * 5";
        assertThat(ModelFiles.parse(text).warnings())
                .anyMatch(warning -> warning.contains("read as names, not indices"));
        assertThat(Texts.dynamics(text).step(0, 0).reward()).containsExactly(5, 0, 0);
        assertThatThrownBy(() -> Texts.model(text + " R: go : 0 : * : * 1"))
                .hasMessageContaining("unknown state \"0\"");
    }

    @Test
    void anActionInAnotherLetterCaseIsPointedOut() {
        assertThatThrownBy(() -> Texts.model(Texts.TIGER.replace("R: listen", "R: Listen")))
                .hasMessage("line 14, column 4: unknown action \"Listen\"; did you mean \"listen\"?");
    }

    @Test
    void anAbsorbingEndStateIsWorthWhatItPays() {
        String text = HEAD
                + "states: on end actions: go observations: 1 start: on T: go : * : end 1 O: go uniform R: go : on : * : * -8";
        assertThat(Solver.solve(Texts.model(text), Settings.DEFAULT).value()).isCloseTo(-8, within(1e-4));
        assertThat(Solver.solve(Texts.model(text + " R: go : end : * : * 1"), Settings.DEFAULT)
                        .value())
                .isCloseTo(-7, within(1e-3));
    }

    @Test
    void anImpossibleObservationGivesNoBeliefRatherThanACrash() {
        Dynamics sure = Texts.dynamics(Texts.TIGER + "O: listen 1 0 0 1");
        assertThat(Bayes.update(sure, Belief.certain(0, 0), 0, new Evidence(0, 1, 1)))
                .isEmpty();
        assertThat(Bayes.update(sure, Belief.certain(0, 0), 0, new Evidence(0, 1, 0)))
                .contains(Belief.certain(0, 0));
    }

    @Test
    void anActionIsNeverTakenWhereItMayBeUnavailable() {
        Model model = Texts.model(Texts.TIGER).toBuilder()
                .add(Table.FORBIDDEN, Rule.move("open-left", "left", "*", true))
                .build();
        Policy imported =
                PolicyFiles.parseBeside(Texts.TIGER_ALPHA, Dynamics.of(model)).policy();
        for (Policy policy : List.of(Solves.briefly(model, 20), imported)) {
            assertThat(policy.decide(Belief.of(0, 1e-9, 1), 0).orElseThrow().action())
                    .isNotEqualTo(1);
        }
    }

    @Test
    void theGraphOfAnySolvedModelCanBeWritten() {
        Path file = folder.resolve("graph");
        Policy sure = Solves.briefly(Texts.model(Texts.TIGER + "O: open-left : * 1 0 O: open-right : * 1 0"), 200);
        PolicyFiles.export(sure, file, PolicyFormat.GRAPH);
        assertThat(Texts.read(file).lines()).hasSize(sure.vectorCount()).anyMatch(line -> line.endsWith(" -"));
        for (int seed = 0; seed < 8; seed++) {
            Model model = RandomModels.small(seed).toBuilder()
                    .horizon(seed % 2 == 0 ? Integer.valueOf(2) : null)
                    .build();
            PolicyFiles.export(Solves.briefly(model, 2), file, PolicyFormat.GRAPHVIZ);
            assertThat(Texts.read(file)).contains("start -> n").endsWith("}\n");
        }
    }

    @Test
    void aTableFromASpreadsheetIsBroughtIn() {
        Path file = Texts.write(
                folder.resolve("Book1.CSV"),
                "Tiger\t\r\n\t\r\nRIGHT\tLeft\r\n0,75\t25%\r\n".getBytes(StandardCharsets.UTF_16));
        assertThat(FileAccess.<List<BeliefTable.Row>>read(
                        file, text -> BeliefTable.read(text, Texts.dynamics(Texts.TIGER))))
                .containsExactly(new BeliefTable.Row(4, Belief.of(0, 0.25, 0.75)));
    }

    @Test
    void aRunSaysWhyItStoppedHowGoodItIsAndWhyAnActionWins() {
        Policy policy = Solver.solve(Texts.model(Texts.TIGER), Settings.DEFAULT);
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.CONVERGED);
        assertThat(Texts.TIGER_VALUE)
                .isBetween(policy.value() - 1e-4, policy.summary().bound() + 1e-4);
        assertThat(policy.gapInWords()).isPresent();
        assertThat(policy.actionValues(Belief.of(0, 1, 1), 0))
                .extracting(Policy.ActionValue::now)
                .containsExactly(-1.0, -45.0, -45.0);
        assertThat(Solves.briefly(policy.model(), 1).summary().stopped()).isEqualTo(StopReason.ITERATION_LIMIT);
    }

    @Test
    void eightHundredStatesWith6561ObservationsFitAndSolve() {
        StringBuilder text =
                new StringBuilder(HEAD + "states: 800 actions: 2 observations: 6561 T: * identity R: 1 : * : * : * -1");
        for (int state = 0; state < 800; state++) {
            text.append("\nR: 1 : %d : * : * %d".formatted(state, state % 2 == 0 ? 2 : -2));
            for (int k = 0; k < 8; k++) {
                text.append(" O: * : %d : %d 0.125".formatted(state, 8 * state + k));
            }
        }
        // The first step reveals the state, after which half of the states pay 2 for ever.
        assertThat(Solves.until(Texts.dynamics(text.toString()), 0.999).value()).isCloseTo(1, within(1e-3));
    }

    @Test
    void aMalformedNamespaceIsReadAnyway() {
        String text = Texts.edited(
                Texts.TIGER_XML, "<pomdpx ", "<pomdpx xmlns:='http://www.w3.org/2001/XMLSchema-instance' xsi:a='b' ");
        assertThat(Texts.model(text)).isEqualTo(Texts.model(Texts.TIGER_XML));
    }
}
