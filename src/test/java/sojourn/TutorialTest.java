package sojourn;

import java.nio.file.Files;
import java.util.function.Function;
import java.io.IOException;
import sojourn.model.edit.LawText;
import java.util.List;
import sojourn.model.Model;
import sojourn.model.Parameter;
import java.nio.file.Path;
import java.util.regex.Pattern;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.policy.Settings;
import sojourn.solver.Solver;
import sojourn.model.Table;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** The lines that the tutorial asks its reader to paste make the bus model. */
class TutorialTest {
    @Test
    void itsRulesGiveTheValueThatItPromises() throws IOException {
        String page = Files.readString(Path.of("docs/tutorial.md"));
        List<String> blocks = Pattern.compile("```text\\R(.*?)```", Pattern.DOTALL).matcher(page).results().map(block -> block.group(1)).toList();
        Model model = Models.reference("bus").toBuilder()
                .parameters(List.of(new Parameter("regularity", Quantity.of(10), null)))
                .discountRate(Quantity.of(0.02))
                .rules(Table.TRANSITIONS, rules(blocks.get(0), Quantity::typed))
                .rules(Table.SOJOURN_TIMES, rules(blocks.get(1), LawText::parse))
                .build();
        assertThat(page).contains("The value at the start is 55.45.");
        assertThat(Solver.solve(model, Settings.DEFAULT).value()).isCloseTo(55.45, within(0.005));
    }

    private static <V> List<Rule<V>> rules(String block, Function<String, V> value) {
        return block.lines().map(line -> line.split("\t")).map(cells -> Rule.move(cells[0], cells[1], cells[2], value.apply(cells[3]))).toList();
    }
}
