package sojourn;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way through the packages. */
class ArchitectureTest {
    private static final List<String> LAYERS =
            List.of("law", "model", "dynamics", "policy", "backup", "solver", "io", "figure", "cli", "ui");
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("sojourn");

    @ParameterizedTest
    @CsvSource({
        "law, ''",
        "model, law",
        "dynamics, law model",
        "policy, law model dynamics",
        "backup, law model dynamics policy",
        "solver, law model dynamics policy backup",
        "io, law model dynamics policy",
        "figure, law model dynamics policy io",
        "cli, law model dynamics policy backup solver io figure",
        "ui, law model dynamics policy backup solver io figure"
    })
    void usesOnlyTheLayersBelow(String layer, String allowed) {
        String[] others = LAYERS.stream()
                .filter(other ->
                        !other.equals(layer) && !List.of(allowed.split(" ")).contains(other))
                .map(other -> "sojourn." + other + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("sojourn." + layer + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .check(MAIN);
    }

    @Test
    void onlyTheWindowKnowsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("sojourn.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(MAIN);
    }

    @Test
    void everyClassIsInALayer() {
        assertThat(MAIN)
                .allMatch(type -> List.of("Main", "Internal").contains(type.getSimpleName())
                        || LAYERS.contains(type.getName().split("\\.")[1]));
    }
}
