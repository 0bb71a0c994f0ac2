package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.model.BadInputException;

class CodePageTest {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    @TempDir
    private Path folder;

    private static byte[] saved(String text, String encoding) {
        return text.getBytes(Charset.forName(encoding));
    }

    @ParameterizedTest
    @CsvSource({
        "GBK, 好",
        "GBK, 正常运行",
        "GBK, pump磨损",
        "Big5, 正常",
        "Shift_JIS, テスト",
        "Shift_JIS, あい",
        "Shift_JIS, 故障中",
        "EUC-KR, 고장",
        "windows-1251, тигр",
        "KOI8-R, да",
        "windows-1253, καλό",
        "windows-1250, zły"
    })
    void anotherScriptIsRefusedWithItsLineUnlessItIsTheSystems(String encoding, String name) {
        String text = "discount: 0.9\nstates: " + name + " other\n";
        assertThatThrownBy(() -> CodePage.guess(saved(text, encoding), WESTERN))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("line 2, column ")
                .hasMessageContaining("save the file as UTF-8");
        assertThat(CodePage.guess(saved(text, encoding), Charset.forName(encoding))
                        .text())
                .isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "à l’arrêt",
                "«\u00a0été\u00a0»",
                "manutenção",
                "Größe",
                "hääyö",
                "¿año?",
                "20 °C, 5 µs, m³/h",
                "5 €"
            })
    void westernTextIsRead(String text) {
        assertThat(CodePage.guess(saved(text, "windows-1252"), WESTERN).text()).isEqualTo(text);
    }

    @Test
    void aCommentInAnotherScriptDoesNoHarm() {
        for (String text : List.of("# 老虎问题\n" + Texts.TIGER, Texts.TIGER_XML + "<!--\n老虎问题\n-->")) {
            String read = CodePage.guess(saved(text, "GBK"), WESTERN).text();
            assertThat(Texts.numbers(Texts.model(read))).isEqualTo(Texts.numbers(Texts.model(text)));
        }
    }

    @Test
    void aModelInACodePageComesWithAWarning() {
        Path file =
                Texts.write(folder.resolve("tiger"), saved(Texts.TIGER.replace("listen", "écouter"), "windows-1252"));
        assertThat(ModelFiles.load(file).warnings())
                .first()
                .asString()
                .startsWith(file + ": line ")
                .contains("warning: this is not UTF-8", "\"écouter\"");
    }

    @Test
    void theReplacementCharacterIsValidUtf8() {
        assertThat(TextDecoding.decode(saved("a\ufffd", "UTF-8"))).isEqualTo(new TextDecoding.Decoded("a\ufffd"));
    }
}
