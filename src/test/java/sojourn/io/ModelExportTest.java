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
import org.junit.jupiter.params.provider.EnumSource;
import sojourn.Models;
import sojourn.RandomModels;
import sojourn.dynamics.Dynamics;
import sojourn.io.equivalent.EquivalentPomdp;
import sojourn.io.exchange.DiscreteTime;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.StateSpace;
import sojourn.model.Table;

class ModelExportTest {
    private static final List<ModelFormat> FOREIGN = List.of(ModelFormat.POMDP, ModelFormat.POMDPX);

    @TempDir
    private Path folder;

    private List<String> caveats = List.of();

    private Model throughFile(Model model, ModelFormat format, int intervals) {
        Path file = folder.resolve("model" + format.extensions().get(0));
        caveats = ModelFiles.export(model, file, format, intervals);
        ModelFiles.Loaded loaded = ModelFiles.load(file);
        assertThat(loaded.format()).isEqualTo(format);
        assertThat(loaded.warnings()).isEmpty();
        return loaded.whole();
    }

    @ParameterizedTest
    @EnumSource
    void aPlainPomdpComesBackAsItself(ModelFormat format) {
        Model tiger = Texts.model(Texts.TIGER.replace("0.85 0.15", "0.8765432109876543 0.1234567890123457"));
        Model back = throughFile(tiger, format, 1);
        assertThat(caveats).isEmpty();
        assertThat(Texts.numbers(back)).isEqualTo(Texts.numbers(tiger));
        assertThat(back.parameters()).isEqualTo(tiger.parameters());
        assertThat(back.actions()).isEqualTo(tiger.actions());
        assertThat(back.observations()).isEqualTo(tiger.observations());
    }

    /** With one interval the export sees what the coarsest time nodes see, so the two values agree exactly. */
    @Test
    void theEquivalentOfARandomModelHasItsValue() {
        for (int seed = 0; seed < 40; seed++) {
            Model random = RandomModels.small(seed);
            Model model = random.toBuilder()
                    .rules(Table.FORBIDDEN, List.of())
                    .horizon(2)
                    .build();
            if (seed % 3 == 0) {
                model = model.toBuilder()
                        .add(Table.SOJOURN_TIMES, Rule.move("*", "*", "*", LawSpec.of(Family.FIXED, 2)))
                        .build();
            }
            for (ModelFormat format : FOREIGN) {
                Model back = throughFile(model, format, 1);
                assertThat(back.objective().signed(Texts.value(back, back.horizon())))
                        .as("seed %d, %s", seed, format)
                        .isCloseTo(model.objective().signed(Texts.value(model, 2)), within(1e-9));
            }
        }
    }

    @Test
    void theCuttingToolAsAPomdpSolvesToItsReferenceValue() {
        Model back = throughFile(Models.reference("cutting-tool"), ModelFormat.POMDP, EquivalentPomdp.INTERVALS);
        assertThat(caveats).anyMatch(caveat -> caveat.contains("approximated") && caveat.contains("32 intervals"));
        assertThat(Solves.until(Dynamics.of(back), 113.214 * 0.999).value()).isCloseTo(113.214, withinPercentage(0.1));
    }

    @Test
    void keepsCostsAHorizonAFirstObservationAndForbiddenActions() {
        Model model = ModelFiles.read(SavedFilesTest.MODEL);
        Model back = throughFile(model, ModelFormat.POMDP, 1);
        assertThat(back.horizon()).isEqualTo(3);
        assertThat(Texts.value(back, 3)).isCloseTo(SavedFilesTest.COST, within(1e-9));
        assertThat(String.join(" ", caveats))
                .contains("extra first step", "forbidden action", "no horizon", "SARSOP ignores");
        assertThat(Texts.value(throughFile(model, ModelFormat.POMDPX, 1), 3))
                .isCloseTo(-SavedFilesTest.COST, within(1e-9));
        assertThat(caveats).anyMatch(caveat -> caveat.contains("changes its sign"));
    }

    @Test
    void aMoveThatTakesNoTimeStillGetsADiscountBelowOne() {
        Model model = Models.of("""
                'states': ['load', 'run'], 'actions': ['go'], 'discountRate': 'ln(2)', 'start': [{'state': 'load', 'probability': 1}],
                'transitions': [{'from': 'load', 'to': 'run', 'probability': 1}, {'from': 'run', 'to': 'load', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}, {'from': 'load', 'law': {'type': 'fixed', 'value': 0}}],
                'rewards': [{'from': 'load', 'lump': -1}, {'from': 'run', 'lump': 4}]""");
        assertThat(Texts.value(throughFile(model, ModelFormat.POMDP, 1), 200)).isCloseTo(3 / (1 - 0.5), within(1e-9));
        assertThat(caveats).anyMatch(caveat -> caveat.contains("take no time"));
    }

    @Test
    void pomdpxKeepsObservedVariablesObserved() {
        Model bus = Models.reference("bus").toBuilder()
                .rules(Table.SOJOURN_TIMES, List.of(Rule.move("*", "*", "*", LawSpec.of(Family.EXPONENTIAL, 5))))
                .build();
        Model back = throughFile(bus, ModelFormat.POMDPX, 1);
        assertThat(back.states().variables())
                .extracting(StateSpace.Variable::observed)
                .containsExactly(true, false);
        assertThat(Texts.value(back, 5)).isCloseTo(Texts.value(bus, 5), within(1e-9));
    }

    @Test
    void anUndiscountedModelNeedsNoHorizonToBeWritten() {
        Model back = throughFile(Texts.model(Texts.TIGER.replace("0.95", "1")), ModelFormat.POMDPX, 1);
        assertThat(back.horizon()).isNull();
        assertThat(back.discountRate()).isEqualTo(Quantity.ZERO);
    }

    @Test
    void namesAreMadeLegalAndStayDistinct() {
        List<String> names = List.of("très bon", "tres_bon", "7", "start", "<a> & \"b\"", "水", "火");
        Model model = Texts.model(Texts.TIGER).toBuilder()
                .name("--> <x>\nstates: 9 " + DiscreteTime.HORIZON_REMARK + 4)
                .actions(names)
                .rules(Table.TRANSITIONS, List.of(Rule.move("*", "*", "=", Quantity.ONE)))
                .rules(Table.OBSERVATION_PROBABILITIES, List.of(Rule.move("*", "*", "*", Quantity.of(0.5))))
                .rules(Table.REWARDS, List.of())
                .build();
        for (ModelFormat format : FOREIGN) {
            Model back = throughFile(model, format, 1);
            assertThat(back.actions())
                    .containsExactly("tres_bon_0", "tres_bon", "a7", "a_start", "a_a_b_", "a_", "a__6");
            assertThat(back.horizon()).isNull();
            assertThat(caveats).singleElement().asString().contains("action names are changed");
        }
    }

    @Test
    void refusesAnActionThatIsForbiddenWhereTheAgentCannotTell() {
        Model model = Texts.model(Texts.TIGER).toBuilder()
                .add(Table.FORBIDDEN, Rule.move("open-left", "left", "*", true))
                .build();
        for (ModelFormat format : FOREIGN) {
            assertThatThrownBy(() -> throughFile(model, format, 1))
                    .hasMessageContaining("cannot be written: open-left is forbidden in left but not in right");
        }
        assertThat(folder).isEmptyDirectory();
    }
}
