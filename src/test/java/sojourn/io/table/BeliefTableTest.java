package sojourn.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;

class BeliefTableTest {
    private static Dynamics model(String states) {
        return Dynamics.of(Models.of(states + """
                , 'actions': ['go'], 'discountRate': 1, 'transitions': [{'to': '=', 'probability': 1}],
                'sojournTimes': [{'law': {'type': 'fixed', 'value': 1}}]"""));
    }

    private static List<Belief> read(String text, String states) {
        return BeliefTable.read(text.replace('~', '\n'), model(states)).stream()
                .map(BeliefTable.Row::belief)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "as new,usé,-x~0.25,0.75,0~1,0,0",
                "usé,as new~0.75,0.25~,1",
                "AS NEW;USE\u0301;'-x~0,25;0,75;0~1;0;0;;",
                "as_new\tusé\r~25%\t3/4\r~\t\r~1\t0\r~",
                "Beliefs, as new or not~~sep=;~as new;usé~~0,25;0,75~;~1;",
                "\"as new\" , \"usé\"~\"0,25\",\"0,75\"~as new,usé~1,0",
                ",as new,usé,Remarks~0,0.25,0.75,first~1,1,0,",
                "as-new,usé,note,unused~0.25,0.75,85 °C~1,0,(sure)",
                "as new|usé~2.5E-01|.75~1|0"
            })
    void givesTheSameBeliefsHoweverTheTableIsSaved(String text) {
        assertThat(read(text, "'states': ['as new', 'usé', '-x']"))
                .containsExactly(Belief.of(0, 0.25, 0.75), Belief.certain(0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            low,hihg~1,0            | line 1: unknown state "hihg"; did you mean "high"?
            low,LOW~1,0             | line 1: the state "LOW" heads two columns
            low,high~0.5,0.4        | line 2: adds up to 0.9
            low,high~~1.5,-0.5      | line 3: under high, -0.5 is negative
            low,high~1,n/a          | line 2: under high, "n/a" is not a number
            low,high~0,5,0,5        | line 2: has 4 cells, but the header has 2; numbers with decimal commas need
            low;high~1;0~"1;0       | line 3: a cell's quotation marks do not match
            ~~                      | is empty
            """)
    void namesTheLineAndTheCause(String text, String error) {
        assertThatThrownBy(() -> read(text, "'states': ['low', 'high']")).hasMessageStartingWith(error);
    }

    @Test
    void statesNamedByNumbersAreNotTakenForBeliefsNorTheOtherWayRound() {
        String states = "'states': ['0', '1']";
        assertThat(read("Title~0,1~0,1~1,0", states)).containsExactly(Belief.certain(0, 1), Belief.certain(0, 0));
        assertThatThrownBy(() -> read("0,x~0,1~1,0", states)).hasMessageContaining("unknown state \"x\"");
        assertThatThrownBy(() -> read("0.5,0.5~0,1~1,0", states)).hasMessageContaining("unknown state \"0.5\"");
    }

    @Test
    void aBeliefMayNotSpanObservedValues() {
        assertThatThrownBy(() -> read(
                        "1,2~0.5,0.5", "'stateVariables': [{'name': 'stop', 'values': ['1', '2'], 'observed': true}]"))
                .hasMessageContaining("spans stop 1 and stop 2");
    }

    @Test
    void namesStayTextWhenASpreadsheetOpensTheOutput() {
        assertThat(CsvOutput.text(List.of("action", "value"), List.of(List.of("=1+1", -0.1), List.of("a,b", 1e-9))))
                .isEqualTo("action,value\n'=1+1,-0.1\n\"a,b\",1e-9\n");
    }
}
