package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sojourn.dynamics.Dynamics;
import sojourn.io.exchange.Decimals;
import sojourn.io.table.TextTable;
import sojourn.model.Model;
import sojourn.model.StateSpace;
import sojourn.model.Table;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Solver;

/** Other people's files, read where they lie, against the answers of pomdp-solve and SARSOP. */
class PublicModelsTest {
    private static final Path FOLDER = Path.of("..", "shared", "public-models");

    private record Expected(
            String file, int states, int actions, int observations, double lower, double upper, double horizon4) {
        Model model() {
            return ModelFiles.read(FOLDER.resolve(file));
        }

        @Override
        public String toString() {
            return file;
        }
    }

    @BeforeAll
    static void needsTheFiles() {
        assumeTrue(Files.isDirectory(FOLDER), "skipped: the public models are not in " + FOLDER);
    }

    static Stream<Expected> readByThePeers() {
        return TextTable.read(Texts.read(FOLDER.resolve("expected.csv")), "file"::equals).rows().stream()
                .filter(row -> row.cell(8).equals("read"))
                .map(row -> new Expected(
                        row.cell(0),
                        Integer.parseInt(row.cell(1)),
                        Integer.parseInt(row.cell(2)),
                        Integer.parseInt(row.cell(3)),
                        Decimals.parse(row.cell(5)),
                        Decimals.parse(row.cell(6)),
                        Decimals.parse(row.cell(7))));
    }

    @ParameterizedTest
    @MethodSource("readByThePeers")
    void givesTheValuesOfThePeers(Expected expected) {
        Model model = expected.model();
        assertThat(List.of(
                        model.states().count(),
                        model.actions().size(),
                        model.observations().names().size()))
                .containsExactly(expected.states, expected.actions, expected.observations);
        if (!Double.isNaN(expected.horizon4)) {
            assertThat(Solver.solve(model.toBuilder().horizon(4).build(), Settings.DEFAULT)
                            .value())
                    .isCloseTo(expected.horizon4, within(Math.max(1e-6, 1e-4 * Math.abs(expected.horizon4))));
        }
        if (Double.isNaN(expected.upper)) {
            return;
        }
        boolean isTight = expected.upper - expected.lower <= 0.01;
        Policy policy = Solver.solve(
                model,
                isTight ? Settings.DEFAULT : Settings.builder().iterations(2).build());
        double sixthDigit = Math.pow(10, Math.floor(Math.log10(Math.abs(expected.upper))) - 5);
        assertThat(policy.value()).isLessThanOrEqualTo(expected.upper + sixthDigit);
        assertThat(policy.summary().bound()).isGreaterThanOrEqualTo(expected.lower - sixthDigit);
        if (isTight) {
            assertThat(policy.value())
                    .isCloseTo(expected.lower, withinPercentage(0.1))
                    .isCloseTo(expected.upper, withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "POMDPFiles.jl/tiger.symbolic.pomdp, colon before the value",
        "rl-parsers/ejs2.POMDP, no \"discount:\"",
        "nova/aloha_30.pomdp, the state to start in",
        "pomdp/light.pomdp, several states"
    })
    void readsWhatThePeersRefuseWithAWarning(String file, String warning) {
        ModelFiles.Loaded loaded = ModelFiles.load(FOLDER.resolve(file));
        assertThat(loaded.warnings()).anyMatch(line -> line.contains(warning));
        assertThat(Texts.value(loaded.whole(), 2)).isFinite();
    }

    @ParameterizedTest
    @CsvSource({"rl-parsers/floatreset.pomdp, line 41", "py-pomdp/format.pomdp, line 11"})
    void refusesWhatHasNoPlainMeaning(String file, String line) {
        assertThatThrownBy(() -> ModelFiles.load(FOLDER.resolve(file))).hasMessageContaining(line + ", column ");
    }

    @Test
    void theLargestRockSampleStaysFactored() {
        Model model = ModelFiles.read(FOLDER.resolve("sarsop/RockSample_11_11.pomdpx"));
        assertThat(model.states().count()).isEqualTo(249_856);
        assertThat(model.states().variables())
                .hasSize(12)
                .filteredOn(StateSpace.Variable::observed)
                .hasSize(1);
        assertThat(Table.ALL.stream()
                        .mapToInt(table -> model.rules(table).size())
                        .sum())
                .isLessThan(10_000);
    }

    @ParameterizedTest
    @CsvSource({
        "sarsop/Tiger.policy, sarsop/Tiger.pomdp, 19.3711",
        "POMDPXFiles.jl/mypolicy.policy, sarsop/Tiger.pomdpx, 19.3711",
        "py-pomdp/voicemail.policy, py-pomdp/voicemail.pomdp, 2.72893",
        "zmdp/three_state.alpha, zmdp/three_state.pomdp, 20.8266",
        "ros_pomdp/tiger_cautious.alpha, sarsop/Tiger.pomdp, 0",
        "ros_pomdp/tiger_reckless.alpha, sarsop/Tiger.pomdp, 0"
    })
    void opensAPolicyBesideItsModel(String policy, String model, double value) {
        Dynamics dynamics = Dynamics.of(ModelFiles.read(FOLDER.resolve(model)));
        assertThat(PolicyFiles.readBeside(FOLDER.resolve("policies").resolve(policy), dynamics)
                        .policy()
                        .value())
                .isCloseTo(value, within(1e-3));
    }
}
