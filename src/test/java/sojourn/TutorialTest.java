package sojourn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import sojourn.model.Model;
import sojourn.model.Parameter;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.edit.LawText;
import sojourn.policy.Settings;
import sojourn.solver.Solver;

/** The lines that the tutorial asks its reader to paste make the bus model. */
class TutorialTest {
    @Test
    void itsRulesGiveTheValueThatItPromises() throws IOException {
        String page = Files.readString(Path.of("docs/tutorial.md"));
        List<String> blocks = Pattern.compile("```text\\R(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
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
        return block.lines()
                .map(line -> line.split("\t"))
                .map(cells -> Rule.move(cells[0], cells[1], cells[2], value.apply(cells[3])))
                .toList();
    }
}
