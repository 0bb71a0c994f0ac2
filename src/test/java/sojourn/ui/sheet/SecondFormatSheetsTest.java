package sojourn.ui.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.figure.diagram.DriftPlot;
import sojourn.model.Model;
import sojourn.model.Parameter;
import sojourn.model.Quantity;
import sojourn.model.Table;
import sojourn.model.edit.ActionChoices;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;
import sojourn.ui.grid.Entry;
import sojourn.ui.grid.Input;
import sojourn.ui.grid.Range;
import sojourn.ui.grid.Sheet;

/** The tables of rates and deadlines, and formulas that use a setting or a state variable. */
class SecondFormatSheetsTest {
    private static final Model MACHINE = Models.of("""
            'timeUnit': 'day', 'stateVariables': [{'name': 'age', 'values': ['0', '1', '2']}],
            'actions': ['run', 'wait'], 'actionSettings': {'run': {'days': [3, 30]}},
            'transitions': [{'action': 'wait', 'to': '2', 'probability': 1}],
            'sojournTimes': [{'law': {'type': 'gamma', 'shape': 2, 'scale': 1}}, {'from': '1', 'law': {'type': 'exponential', 'mean': 1}}]
            """);
    private static final int RUN = ActionChoices.of(MACHINE).declared(0);
    private static final int WAIT = 2;

    private static Model typed(Sheet sheet, int row, int column, String text) {
        return sheet.write(List.of(new Input(row, column, text)));
    }

    private static DriftSheet rates(Model model) {
        return new DriftSheet(model, RUN, DriftSheet.Shown.RATES);
    }

    @Test
    void aMeanTimeAndItsTickAreOneJumpOfAllTheSettings() {
        Model model = typed(new DriftSheet(MACHINE, RUN, DriftSheet.Shown.MEAN_TIMES), 0, 1, "50");
        model = rates(model).interrupting(new Range(0, 1, 0, 1), true);
        assertThat(model.rules(Table.DRIFT)).allMatch(rule -> rule.action().equals("run"));
        assertThat(rates(model).entry(0, 1).number()).isEqualTo(0.02);
        assertThat(rates(model).entry(0, 1).note())
                .isEqualTo("a rate of 0.02 a day is a mean time of 50 days; ends the action");
        assertThat(new DriftSheet(model, 1, DriftSheet.Shown.MEAN_TIMES)
                        .entry(0, 1)
                        .text())
                .isEqualTo("50");
        assertThat(new ProbabilitySheet(model, Table.TRANSITIONS, RUN, place -> true)
                        .total(0)
                        .text())
                .isEqualTo("stays");
    }

    @Test
    void aGeneratorMatrixIsPastedWithItsDiagonalButNoOtherNegativeRate() {
        Model model = rates(MACHINE)
                .write(List.of(new Input(0, 0, "-0.5"), new Input(0, 1, "0.25"), new Input(0, 2, "0.25")));
        assertThat(rates(model).total(0).text()).isEqualTo("2 days");
        assertThatThrownBy(() -> typed(rates(MACHINE), 0, 1, "-1")).hasMessageContaining("cannot be negative");
        assertThatThrownBy(() -> typed(rates(MACHINE), 1, 1, "1")).hasMessageContaining("itself");
    }

    @Test
    void thePlotFollowsTheClosedFormOfTwoStagesOfWear() {
        Model model = typed(rates(typed(rates(MACHINE), 0, 1, "0.5")), 1, 2, "0.5");
        List<? extends List<?>> rows = DriftPlot.of(
                        new PossibleMoves(model), new Laws(model, Table.SOJOURN_TIMES), RUN, 0)
                .data()
                .rows();
        assertThat(rows)
                .filteredOn(row -> row.get(0).equals("1"))
                .hasSizeGreaterThan(50)
                .allSatisfy(row -> {
                    double time = (Double) row.get(1);
                    assertThat((Double) row.get(2)).isCloseTo(0.5 * time * Math.exp(-0.5 * time), within(1e-12));
                });
    }

    @Test
    void forgottenTimeIsRemarkedOnOnlyWhereTheStateStaysAndTheLawAges() {
        assertThat(new DeadlineSheet(typed(new DeadlineSheet(MACHINE, WAIT), 1, 0, "4"), WAIT).remark())
                .isEmpty();
        Model model = typed(new DeadlineSheet(MACHINE, WAIT), 0, 0, "4");
        assertThat(new DeadlineSheet(model, WAIT).remark()).contains("In 0,", "forgotten");
        Model ageing = typed(new DeadlineSheet(model, WAIT), 0, 1, "=+1");
        assertThat(new DeadlineSheet(ageing, WAIT).remark()).isEmpty();
        assertThat(new DeadlineSheet(ageing, WAIT).entry(0, 1).note()).isEqualTo("that is 1");
        assertThatThrownBy(() -> typed(new DeadlineSheet(model, WAIT), 0, 1, "*"))
                .hasMessageContaining("one state");
        assertThat(typed(new DeadlineSheet(model, WAIT), 0, 0, "")).isEqualTo(MACHINE);
    }

    @Test
    void aFormulaShowsWhatItComesToInItsOwnCells() {
        ExpectedRewards unchecked = new ExpectedRewards(() -> null);
        RewardSheet run = RewardSheet.byState(MACHINE, Table.Column.FROM, RUN, unchecked);
        assertThat(run.preview(2, 0, "days*age")).isEqualTo("From 6 to 60");
        assertThat(run.preview(2, 1, "age - elapsed")).startsWith("Starts at 2");
        assertThatThrownBy(() -> typed(run, 2, 0, "elapsed")).hasMessageContaining("only a reward rate");
        assertThatThrownBy(() -> typed(RewardSheet.byState(MACHINE, Table.Column.FROM, WAIT, unchecked), 0, 0, "days"))
                .hasMessageContaining("no setting");
    }

    @Test
    void aNumberBecomesAParameterWithoutChangingTheModel() {
        Model named = rates(typed(rates(MACHINE), 0, 1, "0.02")).withParameter(0, 1);
        assertThat(named.parameters()).containsExactly(new Parameter("rate_run_0_1", Quantity.of(0.02), null));
        assertThat(rates(named).entry(0, 1).text()).isEqualTo("rate_run_0_1");
        assertThat(rates(named).offersParameter(0, 1)).isFalse();
        Model filled = rates(MACHINE).fill(new Range(0, 2, 2, 2), "0.1");
        assertThat(rates(rates(filled).withParameter(0, 2)).entry(1, 2).text()).isEqualTo("rate_run_2");
    }

    @Test
    void anEmptyRowOfAllActionsIsAnErrorIfOneOfThemNeedsIt() {
        Model model = Models.of("'states': ['a', 'b'], 'actions': ['stay', 'go'], 'observations': ['x', 'y']");
        Entry sum = new ProbabilitySheet(
                        model,
                        Table.OBSERVATION_PROBABILITIES,
                        Cell.ALL,
                        place -> place.action().equals("go"))
                .total(1);
        assertThat(sum.text()).isEqualTo("0");
        assertThat(sum.tone()).isEqualTo(Entry.Tone.ERROR);
    }
}
