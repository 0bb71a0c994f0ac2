package sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
    private static final String BUS = "sample-models/bus.posmdp";

    @Test
    void printsTheValueAndTheActionAtEachStep() {
        Call call = Call.of("sweep", BUS, "--vary", "bikeTime=0.4:1:3", "--beliefs", 100);
        List<String[]> rows = call.out().lines().map(line -> line.split(",")).toList();
        assertThat(rows.get(0)).containsExactly("bikeTime", "value", "action");
        assertThat(rows.stream().skip(1).map(row -> row[0] + " " + row[2]))
                .containsExactly("0.4 bike", "0.7 bike", "1 bus");
        assertThat(Double.parseDouble(rows.get(1)[1]))
                .isCloseTo(100 * Math.exp(-0.02 * 12) / (1 - Math.exp(-0.02 * 467)), within(0.005));
        assertThat(Double.parseDouble(rows.get(3)[1])).isCloseTo(55.4521, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "regularity, 2, NAME=FROM:TO:STEPS",
        "regularity=1:2, 2, NAME=FROM:TO:STEPS",
        "regularity=1:2:1, 2, steps must be from 2",
        "regularity=a:2:3, 2, must be numbers",
        "regularty=1:2:3, 1, did you mean \"regularity\"",
        "regularity=2:0:3, 1, with regularity = 0"
    })
    void refusesABadRangeBeforeSolving(String range, int status, String cause) {
        Call call = Call.of("sweep", BUS, "--vary", range);
        assertThat(call.status()).isEqualTo(status);
        assertThat(call.err()).contains(cause).doesNotContain("Solved");
        assertThat(call.out()).isEmpty();
    }
}
