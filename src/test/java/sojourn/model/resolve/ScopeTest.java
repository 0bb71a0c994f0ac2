package sojourn.model.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.dynamics.Dynamics;
import sojourn.io.posmdp.PosmdpReader;
import sojourn.model.Evaluator;
import sojourn.model.Model;
import sojourn.model.Problem;
import sojourn.model.Quantity;
import sojourn.model.check.Resolution;
import sojourn.model.edit.Fix;

/** Settings, state variables, steps and the elapsed time, in the rules of every table. */
class ScopeTest {
    private static final String AGEING = """
            'stateVariables': [{'name': 'age', 'values': ['0', '1', '2', '10']}, {'name': 'mood', 'values': ['calm', 'wild']}],
            'actions': ['rest', 'run', 'fly'], 'actionSettings': {'run': {'days': [3, 7.5]}}, 'discountRate': 0.1,
            """;
    private static final String STAYS = "'transitions': [{'to': '=', 'probability': 1}], ";
    private static final String TIMED = "'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}], ";

    private static Model model(String tables) {
        return Models.of(AGEING + tables + "'name': 'ageing'");
    }

    private static ResolvedModel resolved(String tables) {
        return Dynamics.of(model(tables)).resolved();
    }

    private static List<String> problems(Model model) {
        return Resolution.of(model).problems().stream().map(Problem::toString).toList();
    }

    @Test
    void aSettingMakesAnActionOfEachValueAndItsNameSelectsThemAll() {
        ResolvedModel resolved = resolved(STAYS + """
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}, {'action': 'run', 'law': {'type': 'fixed', 'value': 'days + age'}}],
                'rewards': [{'action': 'run 3', 'lump': 5}, {'action': 'run', 'lump': '2*days'}, {'action': 'run 7.5', 'rate': 4}],
                """);
        assertThat(resolved.model().actions()).containsExactly("rest", "run 3", "run 7.5", "fly");
        assertThat(resolved.actions())
                .map(action -> action.payoffOf()[0].lump())
                .containsExactly(0.0, 6.0, 15.0, 0.0);
        assertThat(resolved.actions())
                .map(action -> action.payoffOf()[0].rate())
                .containsExactly(0.0, 0.0, 4.0, 0.0);
        assertThat(resolved.actions())
                .map(action -> resolved.laws().get(action.lawOf()[7]).mean())
                .containsExactly(1.0, 13.0, 17.5, 1.0);
    }

    @ParameterizedTest
    @CsvSource({"=+1/=, 2 3 4 5 6 7 6 7", "=-2/wild, 1 1 1 1 1 1 3 3", "=+99999999999/=-1, 6 6 6 6 6 6 6 6"})
    void aStepStopsAtTheEnds(String to, String arrivals) {
        ActionTables rest = resolved(TIMED
                        + "'transitions': [{'to': '%s', 'probability': 1}], 'rewards': [{'to': '%s', 'lump': 2}, {'to': '=+1/calm', 'from': '10/calm', 'rate': 0}],"
                                .formatted(to, to))
                .actions()
                .get(0);
        assertThat(Arrays.stream(rest.transitions().column()).mapToObj(String::valueOf))
                .containsExactly(arrivals.split(" "));
        assertThat(rest.payoffOf()).allMatch(payoff -> payoff.lump() == 2);
    }

    @Test
    void aVariableIsThatOfFromOrElseOfTheOnlyState() {
        ResolvedModel resolved = resolved(TIMED + """
                'observations': ['low', 'high'], 'start': [{'state': '*/calm', 'probability': 'age/13'}],
                'transitions': [{'to': '=+1/=', 'probability': 1}], 'rewards': [{'onArrival': 'age'}],
                'observationProbabilities': [{'observation': 'low', 'probability': '1 - age/10'}, {'observation': 'high', 'probability': 'age/10'}],
                """);
        assertThat(resolved.start().get(0, 4)).isCloseTo(2.0 / 13, within(1e-15));
        assertThat(resolved.actions().get(0).payoffOf()[4].onArrival()).isEqualTo(2);
        assertThat(resolved.actions().get(0).observations().get(4, 1)).isCloseTo(0.2, within(1e-15));
    }

    @Test
    void aParameterWinsOverEveryOtherName() {
        Payoff payoff = resolved(STAYS + TIMED + """
                'parameters': {'age': 100, 'days': 20, 'elapsed': 3}, 'rewards': [{'rate': 'age + days + elapsed'}],
                """).actions().get(1).payoffOf()[0];
        assertThat(payoff).isEqualTo(new Payoff(0, 123, 0));
    }

    @Test
    void aValueIsJudgedOnlyWhereItHasTheLastWord() {
        String general =
                "'transitions': [{'to': '=/wild', 'probability': 'age/4'}, {'to': '=/calm', 'probability': '1 - min(1; age/4)'}";
        assertThat(problems(model(TIMED + general + "],")))
                .containsExactly(
                        "transitions, rule 1: a probability lies between 0 and 1, but this is 2.5 (where age = 10)");
        assertThat(problems(model(TIMED + general + ", {'from': '10/*', 'to': '10/wild', 'probability': 1}],")))
                .isEmpty();
    }

    @Test
    void aRateThatUsesTheElapsedTimeIsAFunctionOfIt() {
        Evaluator cell = new Scope(model("")).at(2, 4);
        assertThat(cell.overTime(Quantity.expression("days - age*elapsed"))
                        .orElseThrow()
                        .applyAsDouble(3))
                .isEqualTo(1.5);
        assertThat(cell.overTime(Quantity.expression("days"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'rewards': [{'lump': 'days'}]                   | rewards, rule 1: the action "rest" has no setting "days"
            'rewards': [{'action': 'run', 'lump': 'dais'}]  | did you mean "days"?
            'rewards': [{'action': 'rum', 'lump': 1}]       | did you mean "run"?
            'rewards': [{'lump': 'mood'}]                   | since its values are not all numbers
            'rewards': [{'lump': 'elapsed'}]                | only a reward rate can use "elapsed"
            'rewards': [{'lump': '1/age'}]                  | is not a finite number (where age = 0)
            'rewards': [{'from': '=+1/*', 'lump': 1}]       | = cannot stand in "from"
            'start': [{'probability': 'days'}]              | there is no action here
            'parameters': {'p': 'age'}                      | unknown parameter "age"
            'criterion': 'average'                          | discountRate: the long-run average has no discount
            'criterion': 'average', 'horizon': 3            | horizon: the long-run average has no horizon
            'finalRewards': [{'value': 1}]                  | finalRewards: this table needs a horizon
            'initialReadings': [{'law': {'type': 'fixed'}}] | initialReadings: this table needs a numeric reading
            """)
    void whatIsWrongIsSaidWithItsPlace(String keys, String problem) {
        assertThat(problems(model(STAYS + TIMED + keys + ","))).anyMatch(said -> said.contains(problem));
    }

    @Test
    void aLawThatEverySettingLacksIsOneProblemThatOneFixMends() {
        String others =
                "'sojournTimes': [{'action': 'rest', 'law': %1$s}, {'action': 'fly', 'law': %1$s}, {'action': 'run 3', 'from': '0/calm', 'law': %1$s}], "
                        .formatted("{'type': 'fixed', 'value': 1}");
        Model model = model(STAYS + others);
        assertThat(problems(model))
                .hasSize(8)
                .contains(
                        "sojournTimes, run 7.5 from 0/calm to 0/calm: this move is possible but has no law",
                        "sojournTimes, run from 0/wild to 0/wild: this move is possible but has no law");
        Problem general = Resolution.of(model).problems().get(0);
        assertThat(problems(Fix.of(model, general).orElseThrow().change().apply(model)))
                .hasSize(7)
                .noneMatch(said -> said.contains("0/wild to 0/wild") && said.contains("from 0/"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "'x'", "true", "[4]", "1e999"})
    void aSettingThatIsNoNumberMakesNoAction(String value) {
        PosmdpReader.Attempt read =
                PosmdpReader.attempt(Models.text(AGEING.replace("7.5", value) + "'name': 'ageing'"));
        assertThat(read.errors()).anyMatch(said -> said.contains("expected a finite number"));
        assertThat(read.model().actions()).containsExactly("rest", "run 3", "fly");
    }

    @Test
    void settingsMustGiveEachActionANameOfItsOwn() {
        Model model = model(STAYS + TIMED);
        assertThat(problems(model.toBuilder().actions(List.of("run", "run 3")).build()))
                .containsExactly("actionSettings: there would be two actions called \"run 3\"");
        assertThat(problems(model.toBuilder().actions(List.of("runs")).build()))
                .containsExactly("actionSettings: unknown action \"run\"; did you mean \"runs\"?");
    }
}
