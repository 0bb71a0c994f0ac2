package sojourn.ui.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.model.BadInputException;
import sojourn.policy.Settings;

class NumberSettingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "GAP | 0.1 % | 0.1%",
                "GAP | 0,002 | 0.2%",
                "TIME_LIMIT | 2,5 | 2.5",
                "BELIEFS | 5,000 | 5000",
                "ITERATIONS | 1e3 | 1000",
                "INITIAL_VALUE | -1e6 | -1000000",
                "SEED | 9007199254740993 | 9007199254740993",
                "SEED | '' | 1",
                "THREADS | '' | ''",
                "TOLERANCE | .5 | 0.5",
                "TIME_SAMPLES | 7 | 7"
            })
    void readsNumbersAsPeopleTypeThem(NumberSetting setting, String typed, String shown) {
        assertThat(setting.text(setting.with(Settings.DEFAULT, typed))).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "TIME_LIMIT | 1,000 | two ways", "TIME_LIMIT | NaN | not a number", "TIME_LIMIT | -1 | must be from",
                        "GAP | 1e999 | must be from",
                "BELIEFS | 2.5 | whole number", "BELIEFS | 5.000 | two ways", "BELIEFS | 1e999999999 | too large",
                        "THREADS | 0 | must be from"
            })
    void saysWhatIsWrong(NumberSetting setting, String typed, String cause) {
        assertThatThrownBy(() -> setting.with(Settings.DEFAULT, typed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
