package sojourn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.dynamics.Belief;
import sojourn.io.PolicyFiles;
import sojourn.law.Family;
import sojourn.model.LawSpec;
import sojourn.policy.Policy;

/** What docs/library.md promises. */
class LibraryTest {
    private static String page() throws IOException {
        return Files.readString(Path.of("docs", "library.md"));
    }

    private static String block(String language) throws IOException {
        return page().split("```" + language + "\n")[1].split("```")[0];
    }

    @Test
    void aQuestionThatDoesNotFitThePolicyIsRefusedWithItsCause() {
        Policy policy = PolicyFiles.read(Path.of("src/test/resources/saved/version-1.policy.json"));
        assertThatThrownBy(() -> policy.decide(Belief.certain(2, 0), 0))
                .hasMessage("the belief's observed value must be from 0 to 1, not 2");
        assertThatThrownBy(() -> policy.decide(Belief.of(0, 0.5, 0.25, 0.25), 0))
                .hasMessage("the belief's hidden state must be from 0 to 1, not 2");
        assertThatThrownBy(() -> policy.actionValues(Belief.certain(0, 0), 2))
                .hasMessage("the decision must be from 0 to 1, not 2");
    }

    @Test
    void aLawRefusesTooManyValues() {
        assertThatThrownBy(() -> LawSpec.of(Family.EXPONENTIAL, 1, 2))
                .hasMessage("the exponential law takes [mean], but got 2 values");
    }

    @Test
    void theExampleCompilesAndRunsWithoutJavaFx(@TempDir Path folder) throws Exception {
        String classPath = Stream.concat(
                        Stream.of(folder.toString()),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator)))
                .filter(entry -> !Path.of(entry).getFileName().toString().matches("(open|java)j?fx.*|test-classes"))
                .collect(Collectors.joining(File.pathSeparator));
        Path source = Files.writeString(folder.resolve("Pump.java"), block("java"));
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        int compiled = ToolProvider.getSystemJavaCompiler()
                .run(null, complaints, complaints, "-proc:none", "-cp", classPath, source.toString());
        assertThat(compiled).as("%s", complaints).isZero();
        assertThat(new ClassFileImporter().importPath(folder).get("Pump").getAccessesFromSelf())
                .filteredOn(use -> use.getTargetOwner().getName().startsWith("sojourn."))
                .isNotEmpty()
                .allMatch(use -> PromisedApi.isPromised(use.getTargetOwner().reflect()))
                .noneMatch(use -> use.getTarget().isAnnotatedWith(Internal.class));

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process example = new ProcessBuilder(java, "-cp", classPath, "Pump")
                .redirectError(folder.resolve("errors").toFile())
                .start();
        String printed = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(example.waitFor())
                .as(Files.readString(folder.resolve("errors")))
                .isZero();
        assertThat(printed).isEqualToNormalizingNewlines(block("text"));
    }
}
