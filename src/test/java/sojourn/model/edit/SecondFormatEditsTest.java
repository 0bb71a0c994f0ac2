package sojourn.model.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.io.posmdp.PosmdpWriter;
import sojourn.law.Law;
import sojourn.model.Deadline;
import sojourn.model.Evaluator;
import sojourn.model.Jump;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.Quantity;
import sojourn.model.Reward;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.resolve.Scope;

/** Edits of models with settings, drift, deadlines, steps and variables in expressions. */
class SecondFormatEditsTest {
    private static final Model PRESS = Models.of("""
            'parameters': {'wear': 0.1}, 'actions': ['run', 'wait'], 'actionSettings': {'run': {'days': [3, 7]}},
            'stateVariables': [{'name': 'age', 'values': ['0', '1', '2']}, {'name': 'die', 'values': ['true', 'bent']}],
            'actionColours': {'run 7': '#000000'},
            'drift': [{'action': 'run', 'from': '*/true', 'to': '=/bent', 'rate': 'wear*(1 + age)', 'onJump': '-wear'},
                      {'action': 'run 7', 'from': '2/true', 'to': '2/bent', 'interrupts': true}],
            'transitions': [{'to': '=+1/=', 'probability': 1}],
            'sojournTimes': [{'law': {'type': 'fixed', 'value': 9}}, {'action': 'run', 'law': {'type': 'fixed', 'value': 'days'}}],
            'deadlines': [{'action': 'wait', 'to': '=/bent', 'after': 'age + wear'}],
            'finalRewards': [{'state': '*/bent', 'value': 'wear - age'}]
            """);

    /** Every number of the model's moves, without a name. */
    private static List<Object> numbers(Model model) {
        PossibleMoves moves = new PossibleMoves(model);
        Laws laws = new Laws(model, Table.SOJOURN_TIMES);
        Cells<Quantity> last = Cells.of(model, Field.FINAL_REWARD);
        List<Object> all = new ArrayList<>();
        for (int state = 0; state < model.states().count(); state++) {
            all.add(new Scope(model).at(Scope.NONE, state).valueOf(last.at(Cell.move(Cell.ALL, state, Cell.ALL))));
            for (int action = 0; action < model.actions().size(); action++) {
                moves.out(action, state)
                        .forEach(move -> all.add(Arrays.asList(
                                move.link(), move.value(), moves.interrupts(move.cell()), laws.at(move.cell()))));
            }
        }
        return all;
    }

    @Test
    void noRenamingChangesANumber() {
        Model renamed = NameList.ACTIONS.rename(PRESS, Map.of("run", "wait", "wait", "run"));
        renamed = NameList.values(1).rename(renamed, Map.of("bent", "skewed"));
        renamed = VariableEdits.rename(ParameterEdits.name(renamed, List.of("rust")), 0, "years");
        renamed = SettingEdits.change(renamed, "wait", SettingEdits.parse("span = 3, 7"));
        assertThat(numbers(renamed)).isEqualTo(numbers(PRESS));
        assertThat(renamed.actionColours()).containsOnlyKeys("wait 7");
        assertThat(PosmdpWriter.text(renamed)).doesNotContain("wear", "\"age", "days", "bent");
        assertThatThrownBy(() -> VariableEdits.rename(PRESS, 0, "its age")).hasMessageContaining("expressions use");
    }

    @Test
    void norDoesListingTheStatesOrDeletingAParameter() {
        assertThat(numbers(VariableEdits.toPlain(PRESS))).isEqualTo(numbers(PRESS));
        assertThat(numbers(ParameterEdits.delete(PRESS, 0))).isEqualTo(numbers(PRESS));
        assertThat(numbers(NameList.values(2).add(VariableEdits.add(PRESS), List.of("only"))))
                .isEqualTo(numbers(PRESS));
    }

    @Test
    void aDeletedNameTakesItsRulesAndItsSettingAlong() {
        Model idle = NameList.ACTIONS.delete(PRESS, 0, 0);
        assertThat(idle.actionSettings()).isEmpty();
        assertThat(idle.actionColours()).isEmpty();
        assertThat(Losses.between(PRESS, idle)).containsExactly("2 drift rules", "1 sojourn-time rule");
        assertThat(Losses.between(PRESS, NameList.values(1).delete(PRESS, 1, 1)))
                .containsExactly("2 drift rules", "1 deadline", "1 final reward");
        assertThat(VariableEdits.delete(PRESS, 0).rules(Table.DEADLINES))
                .containsExactly(Rule.move("wait", "*", "*", new Deadline(Quantity.expression("0 + wear"), "bent")));
    }

    @Test
    void aCopyOfAnActionHasItsSettings() {
        Model longer = NameList.ACTIONS.duplicate(PRESS, 0);
        assertThat(longer.actions()).containsExactly("run 3", "run 7", "run copy 3", "run copy 7", "wait");
        PossibleMoves moves = new PossibleMoves(longer);
        assertThat(IntStream.range(0, 5).filter(action -> moves.interrupts(Cell.move(action, 4, 5))))
                .containsExactly(1, 3);
    }

    @Test
    void aSettingThatGoesLeavesItsFirstValue() {
        Model plain = SettingEdits.change(PRESS, "run", null);
        assertThat(new Laws(plain, Table.SOJOURN_TIMES).at(Cell.move(0, 0, 0)).law())
                .isEqualTo(Law.fixed(3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "d = 3, 7 | d = 3, 7",
                "d: 3,7,14 | d = 3, 7, 14",
                "d=0,5; 1,5 | d = 0.5, 1.5",
                "d = 1 2 | d = 1, 2",
                "d = 0,5, 2 | d = 0.5, 2"
            })
    void aSettingIsReadAsItIsTyped(String typed, String meant) {
        assertThat(SettingEdits.text(SettingEdits.parse(typed))).isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3, 7", "d =", "d = 3,7", "d = 500, 1,000", "d = 3, 3", "d = 3, x", "two words = 1"})
    void aSettingThatIsUnclearIsRefused(String typed) {
        assertThatThrownBy(() -> SettingEdits.parse(typed)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void cellsHoldWhatWasLastPutInThemWhateverTheRulesSpan() {
        Random random = new Random(1);
        String[] actions = {"*", "run", "run 3", "run 7", "wait"};
        String[] from = {"*", "0/*", "2/true", "*/bent", "1/bent"};
        String[] to = {"*", "=", "=+1/=", "=-1/*", "2/*", "1/true"};
        for (int trial = 0; trial < 40; trial++) {
            Model edited = PRESS;
            ModelBuilder appended = PRESS.toBuilder();
            for (int step = 0; step < 12; step++) {
                Rule<Quantity> rule = Rule.move(
                        actions[random.nextInt(5)],
                        from[random.nextInt(5)],
                        to[random.nextInt(6)],
                        Quantity.of(random.nextInt(3)));
                edited = Cells.of(edited, Field.JUMP_RATE).put(List.of(rule));
                appended.add(Table.DRIFT, Field.JUMP_RATE.rule(rule));
            }
            assertThat(numbers(edited)).isEqualTo(numbers(appended.build()));
        }
    }

    @Test
    void oneSettingCanBeTakenOutOfARuleForThemAll() {
        Model closed = PRESS.toBuilder()
                .add(Table.FORBIDDEN, Rule.move("*", "2/*", "*", true))
                .build();
        Model opened = Cells.of(closed, Field.FORBIDDEN).clear(List.of(Cell.move(1, 5, Cell.ALL)));
        assertThat(opened.rules(Table.FORBIDDEN))
                .map(rule -> rule.action() + ", " + rule.from())
                .containsExactly("run 3, 2/*", "wait, 2/*", "run 7, 2/true");
    }

    @Test
    void aRewardIsFoundByTheStateReachedAlone() {
        Model paid = PRESS.toBuilder()
                .add(Table.REWARDS, Rule.move("run", "*", "0/true", new Reward(Quantity.ONE, null, null)))
                .add(Table.REWARDS, Rule.move("run", "1/true", "=", new Reward(Quantity.of(2), null, null)))
                .build();
        Cells<Quantity> lumps = Cells.of(paid, Field.LUMP);
        Cell reached = Cell.move(ActionChoices.of(paid).declared(0), Cell.ALL, 0);
        assertThat(lumps.at(reached)).isEqualTo(Quantity.ONE);
        assertThat(IntStream.range(0, 6).filter(state -> lumps.varies(reached.with(Table.Column.TO, state))))
                .containsExactly(2);
    }

    @Test
    void aRecognisedStateHasAnObservationOfItsOwnUntilItIsForgotten() {
        Model seen = Recognition.recognise(Recognition.recognise(PRESS, 5), 1);
        assertThat(seen.observations().names()).containsExactly("nothing", "2/bent", "0/bent");
        Cells<Quantity> cells = Cells.of(seen, Field.probability(Table.OBSERVATION_PROBABILITIES));
        assertThat(IntStream.range(0, 6).map(state -> Recognition.observationOf(cells, state)))
                .containsExactly(-1, 2, -1, -1, -1, 1);
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(state -> Probabilities.sum(cells, Cell.move(2, Cell.ALL, state), new Scope(seen))))
                .containsOnly(1.0);
        assertThat(Recognition.forget(Recognition.forget(seen, 5), 1)).isEqualTo(PRESS);
    }

    @Test
    void aRowStillAddsUpWhenItsNewParametersChange() {
        Model model = Models.of("""
                'states': ['a', 'b', 'c'], 'start': [{'probability': 0.1}, {'state': 'b', 'probability': 0.6}, {'state': 'c', 'probability': 0.3}]""");
        for (int state : new int[] {0, 2}) {
            model = Probabilities.withParameter(
                    Cells.of(model, Field.probability(Table.START)), Cell.move(Cell.ALL, state, Cell.ALL), "p");
        }
        Model moved = model.withParameter("p", Quantity.of(0.2)).withParameter("p_2", Quantity.of(0.05));
        Cells<Quantity> start = Cells.of(moved, Field.probability(Table.START));
        assertThat(new Evaluator(moved.parameters()).valueOf(start.at(Cell.move(Cell.ALL, 1, Cell.ALL))))
                .isCloseTo(0.75, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"50, 1/50", "life, 1/life", "1/wear, wear", "2*life, 1/(2*life)", "1/2*life, 1/(1/2*life)"})
    void aMeanTimeComesBackAsItWasTyped(String time, String rate) {
        assertThat(MeanTimes.inverse(Quantity.typed(time)).text()).isEqualTo(rate);
        assertThat(MeanTimes.ofRate(Quantity.typed(rate)).text()).isEqualTo(time);
    }

    @ParameterizedTest
    @CsvSource({"day, a year, 365", "hours, 6 months, 4380", "year, quarter, 0.25", "cycle, cycle, 1", "'', 12, 12"})
    void aPeriodIsTurnedIntoTheModelsUnit(String unit, String typed, String length) {
        assertThat(Periods.inModelUnits(typed, Model.builder().timeUnit(unit).build()))
                .isEqualTo(length);
    }

    @Test
    void aYearMeansNothingWithoutAUnit() {
        assertThatThrownBy(() -> Periods.inModelUnits("year", PRESS)).hasMessageContaining("set the time unit first");
    }

    @Test
    void aSecondValueForTheSameCellsJoinsTheirRuleUnlessALaterOneWouldOverrideIt() {
        Model joined =
                Cells.of(PRESS, Field.JUMP_RATE).put(List.of(Rule.move("run 7", "2/true", "2/bent", Quantity.of(2))));
        assertThat(joined.rules(Table.DRIFT))
                .hasSize(2)
                .last()
                .extracting(Rule::value)
                .isEqualTo(new Jump(Quantity.of(2), true, null));

        Model reversed = PRESS.toBuilder()
                .rules(
                        Table.DRIFT,
                        List.of(
                                PRESS.rules(Table.DRIFT).get(1),
                                PRESS.rules(Table.DRIFT).get(0)))
                .build();
        Model added = Cells.of(reversed, Field.JUMP_RATE)
                .put(List.of(Rule.move("run 7", "2/true", "2/bent", Quantity.of(2))));
        assertThat(added.rules(Table.DRIFT)).hasSize(3);
        assertThat(numbers(added)).isEqualTo(numbers(joined));
    }
}
