package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.io.policy.PolicyJsonReader;
import sojourn.policy.Policy;
import sojourn.policy.Summary;

class ForeignPolicyTest {
    private static final Dynamics TIGER = Texts.dynamics(Texts.TIGER);

    /** The hidden variable is declared first, so the model's order of states is not that of other solvers. */
    private static final Dynamics OBSERVED_LAST = Dynamics.of(Models.of("""
            'stateVariables': [{'name': 'h', 'values': ['p', 'q', 'r']}, {'name': 'x', 'values': ['u', 'v'], 'observed': true}],
            'actions': ['a', 'b'], 'discountRate': 1, 'forbidden': [{'action': 'b', 'from': 'r/v'}],
            'transitions': [{'to': '=', 'probability': 1}], 'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}]"""));

    @TempDir
    private Path folder;

    private static Policy read(String text, Dynamics dynamics) {
        assertThat(FileKind.ofContent(text)).isEqualTo(FileKind.FOREIGN_POLICY);
        return PolicyFiles.parseBeside(text, dynamics).policy();
    }

    private String written(Policy policy, PolicyFormat format) {
        Path file = folder.resolve("policy");
        PolicyFiles.export(policy, file, format);
        return Texts.read(file);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                Texts.TIGER_ALPHA,
                Texts.TIGER_POLICY,
                Texts.TIGER_PLANES,
                "# By name\nlisten 19.4 19.4 open-right 28 -80"
            })
    void readsEachLayout(String text) {
        Policy policy = read(text, TIGER);
        assertThat(policy.value()).isEqualTo(19.4);
        assertThat(policy.decide(Belief.certain(0, 0), 0).orElseThrow().action())
                .isEqualTo(2);
        assertThat(PolicyJsonReader.read(written(policy, PolicyFormat.JSON)).summary())
                .isEqualTo(Summary.IMPORTED);
    }

    @Test
    void observedVariablesComeFirstAndForbiddenActionsAreMasked() {
        Policy policy = read("0\n1 2 3 4 5 6\n1\n0 0 0 9 9 9\n", OBSERVED_LAST);
        assertThat(OBSERVED_LAST.stateName(1, 2)).isEqualTo("r/v");
        assertThat(policy.decide(Belief.certain(0, 1), 0)).contains(new Policy.Decision(0, 2));
        assertThat(policy.decide(Belief.certain(1, 1), 0)).contains(new Policy.Decision(1, 9));
        assertThat(policy.decide(Belief.certain(1, 2), 0)).contains(new Policy.Decision(0, 6));
        assertThat(written(policy, PolicyFormat.SARSOP))
                .contains(
                        "vectorLength=\"3\" numObsValue=\"2\" numVectors=\"4\"",
                        "<Vector action=\"0\" obsValue=\"1\">4.0 5.0 6.0 </Vector>");
        assertThat(written(policy, PolicyFormat.ALPHA)).contains("0\n-1.0e30 -1.0e30 -1.0e30 4.0 5.0 6.0 \n\n");
    }

    @Test
    void aRandomPolicyComesBackWithTheSameVectors() {
        for (int seed = 0; seed < 10; seed++) {
            Policy policy = Solves.briefly(RandomModels.small(seed), 2);
            for (PolicyFormat format : List.of(PolicyFormat.ALPHA, PolicyFormat.SARSOP)) {
                assertThat(read(written(policy, format), policy.dynamics())
                                .stage(0)
                                .vectors()
                                .all())
                        .usingRecursiveComparison()
                        .isEqualTo(policy.stage(0).vectors().all());
            }
        }
    }

    @Test
    void vectorsOfCostsAreNegated() {
        assertThat(read("0 -3 -3 1 -5 -5", Texts.dynamics(Texts.TIGER.replace("reward", "cost")))
                        .value())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0~1 1 1 1 1~1~2 2 2 2 2 | line 1, column 1: the vectors have 5 numbers, but the model has 2 states
            0~1 2~3~1 2             | line 3, column 1: there is no action 3
            0~1 2~1~2               | line 4, column 2: expected number 2 of 2
            0 0 1 2~1 1 0 0~2 2 0 0 | line 1, column 1: this looks like a policy graph
            <Policy><AlphaVector vectorLength="3"/></Policy> | the vectors have 3 numbers
            <Policy><AlphaVector vectorLength="2" numObsValue="4"/></Policy> | the policy has 4 observed values
            <Policy><AlphaVector vectorLength="2"/></Policy> | no vector that applies
            """)
    void refusesAPolicyThatDoesNotFit(String text, String error) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'), TIGER)).hasMessageContaining(error);
    }

    /** Count the growls, and open the other door when one side leads by two. */
    @Test
    void theTigerGraphIsTheKnownOne() {
        Policy policy = read(Texts.TIGER_ALPHA, TIGER);
        assertThat(written(policy, PolicyFormat.GRAPH).lines())
                .containsExactly("0 1  2 2", "1 0  2 0", "2 0  3 1", "3 0  4 2", "4 2  2 2");
        assertThat(written(policy, PolicyFormat.GRAPHVIZ))
                .contains(
                        "start -> n2",
                        "n2 -> n3 [label=\"growl-left\"]",
                        "n4 [label=\"open-right\"]",
                        "n4 -> n2 [label=\"\"]");
    }

    @Test
    void onlyGraphvizCanBranchOnTimes() {
        Policy policy = Solves.until(
                Dynamics.of(Models.reference("cutting-tool").toBuilder()
                        .name("a \"b\" \\N &lt;")
                        .build()),
                112);
        assertThat(written(policy, PolicyFormat.GRAPHVIZ))
                .contains("label=\"a \\\"b\\\" \\\\N &amp;lt;\"", "time < ", "time > ");
        assertThatThrownBy(() -> written(policy, PolicyFormat.GRAPH))
                .hasMessageContaining("branches on observations alone");
    }
}
