package sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.io.ModelFiles;
import sojourn.model.Model;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.simulation.Returns;
import sojourn.policy.simulation.Simulator;

/** On other people's models, a search that is cut short gives a policy that earns its value. */
class PublicReturnsTest {
    @ParameterizedTest
    @CsvSource({
        "sarsop/Hallway.pomdp,",
        "sarsop/Hallway2.pomdp,",
        "sarsop/TagAvoid.pomdp,",
        "sarsop/RockSample_7_8.pomdpx,",
        "nova/tiger_grid.pomdp,",
        "gym-pomdps/network.pomdp,",
        "gym-pomdps/rock_sample_5_4.v2.pomdp, 12"
    })
    void aPolicyEarnsItsValue(String name, Integer horizon) {
        Path file = Path.of("..", "shared", "public-models", name);
        assumeTrue(Files.exists(file), "skipped: there is no " + file);
        Model model = ModelFiles.read(file).toBuilder().horizon(horizon).build();
        int passes = horizon == null ? 0 : 4 * horizon;
        Policy policy = Solver.solve(
                model,
                Settings.builder()
                        .method(Settings.Method.SEARCH)
                        .beliefs(20)
                        .iterations(passes + 10)
                        .build());
        Returns returns = new Simulator(400, 1).run(policy);
        double doubt = 4 * returns.standardError() + 1e-4 * Math.abs(policy.value());
        assertThat(returns.mean())
                .isBetween(policy.value() - doubt, policy.summary().bound() + doubt);
    }
}
