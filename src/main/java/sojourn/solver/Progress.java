package sojourn.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sojourn.Internal;
import sojourn.policy.VectorSet;

/**
 * The state of a solve after an iteration. Figures are in the model's own sign.
 *
 * @param value at the start
 * @param bound the limit on the other side of the optimum, or null
 * @param residual the most that the iteration moved any belief's value
 * @param current the vectors of the first stage; ask for them only while the progress is being reported
 */
public record Progress(
        int iteration,
        double seconds,
        double value,
        @Nullable Double bound,
        double residual,
        int vectors,
        int beliefs,
        @Internal Supplier<VectorSet> current) {
    @Internal
    public Progress {}
}
