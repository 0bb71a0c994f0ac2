package sojourn.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.law.fit.Sample;
import sojourn.model.BadInputException;

class DurationTableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "12.5\n7\n1300.25+\n",
                "12.5, 7, >1300.25",
                "12.5,7,1300.25+",
                "12.5,\n7,\n1300.25+,\n",
                "12,5 7 1300,25*",
                "12,5\r\n7\r\n\r\n1.300,25+\r\n",
                "Time, min\n12,5\n7,0\n1 300,25 +\n",
                "time,censored\n12.5,0\n7,0\n\"1,300.25\",1\n",
                "Pump log;2024\n\nUnit;CENSORED;Hours\n1;no;12,5\n2;;7\n;;\n3;Yes;1300,25\n",
                "sep=;\nid;Time to failure (h);Failed?\n4;12,5;TRUE\n9;7;TRUE\n2;1300,25;FALSE\n",
                "n\twait\tstatus\n1\t12.5\t1\n2\t7\t1\n3\t1.30025e3\t0\n",
                "pump,hours,censored\na,,no\nb,12.5,no\nc,7,no\nd,1300.25,yes\n",
                "wait,status\n,failed\n12.5,1\n7,1\n1300.25,0\n",
                "Repair times,Leeds\nwait,censored\n12.5,no\n7,no\n1300.25,yes\n",
                "12.5\tF\n7\tF\n1300.25\tS\n",
                "time,event\n12.5,T\n7,T\n1300.25,F\n",
                "time  event\n12.5  1\n7     1\n1300.25 0\n",
                "note,duration,failure mode\n\"a; b\",12.5,seal\n\"c; d\",7,shaft\n\"e; f\",1300.25+,\nskipped,,\n"
            })
    void readsTheSameLogHoweverItIsWritten(String text) {
        Sample sample = DurationTable.read(text).sample(0, false);
        assertThat(sample.complete()).containsExactly(7, 12.5);
        assertThat(sample.cutShort()).containsExactly(1300.25);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "12,1/7,0/9,1 | could be one number, or a number and a mark",
                "12.5,1/7,0/9,1 | column 2 holds only 0 and 1",
                "950/1,200/800 | line 2: \"1,200\" could be 1200 or 1.200",
                "time/4/soon/6 | line 3: \"soon\" is not a number",
                "12 min/4/6 | line 1: \"12 min\" is not a number",
                "4/-2 | line 2: a duration cannot be negative",
                "4/1e999 | line 2: 1e999 is too large",
                "1:30/2:45 | holds no plain numbers",
                "time,status/4,1/5,2 | line 3: under status, \"2\" should be yes or no",
                "time,censored/4,5,1/5,0 | line 2: has 3 cells, but the header has 2",
                "time,censored,failed/4,0,1/5,1,0 | rename or remove one",
                "NaN/4/6 | line 1: \"NaN\" is not a number",
                "pump,hours,censored/a,NaN,no/b,4,yes/c,6,no | line 2: \"NaN\" is not a number",
                "pump,hours/a,soon/b,later/c,4/d,6/e,7 | line 2: \"soon\" is not a number",
                "pump,wait/a,12 hours/b,4/c,6 | line 2: \"12 hours\" is not a number",
                "hours/about 1.5/4/6 | line 2: \"about 1.5\" is not a number",
                "4/#NUM!/6 | line 2: \"#NUM!\" is not a number",
                "pump,hours/a,4/b,6/Total,10 | line 4: this row sums up the others",
                "/ | is empty"
            })
    void namesWhatItCannotRead(String lines, String message) {
        assertThatThrownBy(() -> DurationTable.read(lines.replace('/', '\n')).sample(0, false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void offersEveryColumnOfNumbers() {
        DurationTable table = DurationTable.read("trip,low,high\n1,4,-9\n2,5,\n3,6,11\n");
        assertThat(table.columns()).containsExactly("low", "high", "trip");
        assertThat(table.sample(1, true).complete()).containsExactly(-9, 11);
    }
}
