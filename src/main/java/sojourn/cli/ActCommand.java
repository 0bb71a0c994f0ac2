package sojourn.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sojourn.io.FileAccess;
import sojourn.io.table.BeliefTable;
import sojourn.io.table.CsvOutput;
import sojourn.model.BadInputException;
import sojourn.policy.Policy;

/** {@code sojourn act}. */
@Command(
        name = "act",
        description = "Prints the action and the value at each belief of a table, as CSV.",
        footer = "  sojourn act bus.policy.json --beliefs beliefs.csv")
final class ActCommand extends Subcommand {
    @Mixin
    private PolicyOptions input = new PolicyOptions();

    @Option(
            names = "--beliefs",
            required = true,
            paramLabel = "FILE.csv",
            description = "A belief in each row. The header names states, and those left out are 0.")
    private Path beliefs = Path.of("");

    @Mixin
    private StageOption stage = new StageOption();

    @Override
    public void run() {
        Policy policy = input.read(err());
        int decided = stage.of(policy);
        List<List<Object>> rows = FileAccess.read(
                beliefs,
                text -> BeliefTable.read(text, policy.dynamics()).stream()
                        .map(row -> decide(policy, decided, row))
                        .toList());
        out().print(CsvOutput.text(List.of("action", "value"), rows));
    }

    private List<Object> decide(Policy policy, int decided, BeliefTable.Row row) {
        Policy.Decision decision = policy.decide(row.belief(), decided)
                .orElseThrow(() -> new BadInputException("line " + row.line()
                        + ": no plan is allowed from every state that this belief holds possible"));
        return List.of(policy.model().actions().get(decision.action()), decision.value());
    }
}
