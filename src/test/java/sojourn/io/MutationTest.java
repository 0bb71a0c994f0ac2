package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sojourn.Models;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.ModelCheck;
import sojourn.io.policy.PolicyJsonReader;
import sojourn.io.policy.PolicyJsonWriter;
import sojourn.io.table.BeliefTable;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Solver;

/** Whatever is done to a file, reading it ends in a result or in a message that says where. */
class MutationTest {
    private static final int ROUNDS = Integer.getInteger("mutations", 400);
    private static final Pattern PIECE = Pattern.compile("[\\w.-]+|\\s+|.", Pattern.DOTALL);
    private static final List<String> INTRUDERS = List.of(
            "0",
            "-1",
            "2",
            "0.5",
            "1e400",
            "1e308",
            "1e-320",
            "99999999999",
            "2000000000",
            "*",
            "-",
            "=",
            ":",
            "#",
            "/",
            "null",
            "\"\"",
            "[]",
            "{}",
            "<x/>",
            "&",
            "é",
            "\n",
            "uniform",
            "identity",
            "reset",
            "start",
            "");

    /** A line of the file, or for Sojourn's own formats a key. */
    private static final Pattern LOCATED = Pattern.compile(
            "(?s)(line \\d+(, column \\d+)?|[a-zA-Z]+(, [^:]+)?): .+|.*format ?[vV]ersion.*|is (empty|not a policy).*|the policy has no.*|.*not listed.*");

    private static void mutate(String text, Consumer<String> reader) {
        reader.accept(text);
        List<String> pieces =
                PIECE.matcher(text).results().map(MatchResult::group).toList();
        int[] words = IntStream.range(0, pieces.size())
                .filter(i -> pieces.get(i).matches("[\\w.-]+"))
                .toArray();
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            String mutant = mutant(pieces, words, new Random(seed * 1_000_003L));
            try {
                reader.accept(mutant);
            } catch (BadInputException e) {
                refused++;
                assertThat(e.lines()).as(mutant).isNotEmpty().first().asString().matches(LOCATED);
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed + ":\n" + mutant, e);
            }
        }
        assertThat(refused).isBetween(1, ROUNDS - 1);
    }

    private static String mutant(List<String> original, int[] words, Random random) {
        List<String> pieces = new ArrayList<>(original);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(4) == 0 ? random.nextInt(pieces.size()) : words[random.nextInt(words.length)];
            String other = pieces.get(words[random.nextInt(words.length)]);
            switch (random.nextInt(8)) {
                case 0 -> pieces.set(at, pieces.get(at) + " " + other);
                case 1 ->
                    Collections.fill(pieces.subList(at, Math.min(pieces.size(), at + 1 + random.nextInt(30))), "");
                case 2, 3, 4 -> pieces.set(at, other);
                default -> pieces.set(at, INTRUDERS.get(random.nextInt(INTRUDERS.size())));
            }
        }
        String text = String.join("", pieces);
        return random.nextInt(20) == 0 ? text.substring(0, random.nextInt(text.length() + 1)) : text;
    }

    static Stream<String> models() {
        return Stream.of(
                Texts.TIGER,
                Texts.TIGER_XML,
                Texts.read(SavedFilesTest.MODEL),
                Texts.read(Models.referenceFile("sensor-bins")));
    }

    @ParameterizedTest(name = "model {index}")
    @MethodSource("models")
    void ofAModel(String text) {
        mutate(text, mutant -> {
            ModelFiles.Loaded loaded = ModelFiles.parse(mutant);
            ModelCheck check = ModelCheck.of(loaded.model());
            loaded.whole();
            check.require();
        });
    }

    @ParameterizedTest(name = "policy {index}")
    @ValueSource(strings = {Texts.TIGER_ALPHA, Texts.TIGER_POLICY, Texts.TIGER_PLANES})
    void ofAForeignPolicy(String text) {
        Dynamics tiger = Texts.dynamics(Texts.TIGER);
        mutate(
                text,
                mutant -> assertThat(
                                PolicyFiles.parseBeside(mutant, tiger).policy().value())
                        .isFinite());
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERVALS", "SAMPLED"})
    void ofAPolicy(Settings.Times times) throws IOException {
        StringWriter text = new StringWriter();
        Model model = Models.of("""
                'states': ['a', 'b'], 'actions': ['go'], 'discountRate': 1, 'transitions': [{'probability': 0.5}],
                'sojournTimes': [{'law': {'type': 'uniform', 'min': 0, 'max': 2}}, {'to': 'a', 'law': {'type': 'uniform', 'min': 1, 'max': 3}}]""");
        PolicyJsonWriter.write(
                Solver.solve(
                        model,
                        Settings.builder().times(times).beliefs(3).iterations(1).build()),
                text);
        mutate(text.toString().replaceAll("(\"beliefs\": \\[\n.*),\n(?s:.*)", "$1]}"), mutant -> {
            Policy policy = PolicyJsonReader.read(mutant);
            assertThat(policy.value()).isFinite();
            policy.dynamics().openings().forEach(opening -> policy.actionValues(opening.belief(), 0));
        });
    }

    @Test
    void ofATableOfBeliefs() {
        Dynamics tiger = Texts.dynamics(Texts.TIGER);
        mutate("Beliefs\nleft;\"right\"\n0,5;0,5\n1;0\n", mutant -> BeliefTable.read(mutant, tiger));
    }
}
