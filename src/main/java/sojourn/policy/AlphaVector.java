package sojourn.policy;

import java.util.Arrays;
import sojourn.Internal;

/**
 * What one plan earns from each hidden state of an observed value. The array is shared, and must not be changed.
 *
 * @param action the plan's first action
 * @param values to be maximised (costs are negated), and minus infinity where the plan is not allowed
 */
@Internal
public record AlphaVector(int observed, int action, double[] values) {
    public boolean isAllowedEverywhere() {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
