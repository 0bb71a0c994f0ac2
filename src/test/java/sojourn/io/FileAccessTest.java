package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.model.Model;

class FileAccessTest {
    @TempDir
    private Path folder;

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyModelFormatIsReadInEveryEncodingUnderAnyName(String encoding, boolean marked) {
        // Java can name a file with accents only under a locale that has them.
        String name = "UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "mon modèle.TXT" : "my model.TXT";
        for (String original : List.of(Texts.TIGER, Texts.TIGER_XML, Texts.read(SavedFilesTest.MODEL))) {
            String text = original.replace("listen", "écouter’").replace("\r", "");
            for (String lineEnd : List.of("\r\n", "\r")) {
                byte[] saved =
                        ((marked ? "\uFEFF" : "") + text.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
                Model model = ModelFiles.read(Texts.write(folder.resolve(name), saved));
                assertThat(model)
                        .isEqualTo(
                                Texts.model(text).toBuilder().name(model.name()).build());
            }
        }
    }

    @Test
    void aLetterOfAnOlderEditorDoesNotSpoilTheRestOfAUtf8File() throws IOException {
        ByteArrayOutputStream mixed = new ByteArrayOutputStream();
        mixed.write(bytes("très usé, caf"));
        mixed.write(0xe9);
        assertThat(TextDecoding.decode(mixed.toByteArray()).text()).isEqualTo("très usé, café");
    }

    @Test
    void anXmlFileMayDeclareAnotherCodePage() {
        String text = "<?xml version='1.0' encoding='windows-1251'?><a>тигр</a>";
        assertThat(TextDecoding.decode(text.getBytes(Charset.forName("windows-1251")))
                        .text())
                .isEqualTo(text);
    }

    @Test
    void aZippedFileIsReadLikeAPlainOneAndNamesItsModel() {
        Path file = folder.resolve("Tiger.v2.POMDP.gz");
        FileAccess.writeText(file, out -> out.write(Texts.TIGER));
        assertThat(file).binaryContent().startsWith(0x1f, 0x8b - 256);
        assertThat(ModelFiles.read(file).name()).isEqualTo("Tiger.v2");
    }

    @Test
    void saysWhyAFileCannotBeRead() {
        Path file = folder.resolve("model");
        assertThatThrownBy(() -> ModelFiles.read(file)).hasMessage(file + ": cannot be read: there is no such file");
        assertThatThrownBy(() -> ModelFiles.read(folder)).hasMessageEndingWith("it is a folder");
        Map.of(
                        " \n",
                        "is empty",
                        "PK\u0003\u0004",
                        "save the sheet as CSV",
                        "states: 2\0 3",
                        "a zero byte",
                        Texts.TIGER_ALPHA,
                        "this is a policy")
                .forEach((content, cause) -> assertThatThrownBy(
                                () -> ModelFiles.read(Texts.write(file, bytes(content))))
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> ModelFiles.read(Texts.write(file, new byte[] {0x1f, (byte) 0x8b, 8})))
                .hasMessageContaining("ends too soon");
    }

    @Test
    void aSaveThatFailsHalfwayLeavesTheOldFileAndNothingElse() {
        Path file = Texts.write(folder.resolve("model.posmdp"), bytes("old"));
        assertThatThrownBy(() -> FileAccess.write(file, out -> {
                    out.write(new byte[100_000]);
                    assertThat(file).hasContent("old");
                    throw new IOException("No space left on device");
                }))
                .hasMessage(file + ": cannot be written: No space left on device");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("model.posmdp");
        assertThatThrownBy(() -> Texts.write(folder.resolve("no/such"), bytes("")))
                .hasMessageEndingWith("its folder does not exist");
    }

    @Test
    void aSaveKeepsLinksAndPermissions() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = Texts.write(folder.resolve("real"), bytes("old"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Texts.write(Files.createSymbolicLink(folder.resolve("link"), file), bytes("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }
}
