package sojourn.solver.study;

import java.util.Objects;
import sojourn.policy.Settings;

/** The settings of a solve that has to keep up with a slider. */
public final class FirstLook {
    private static final int BELIEFS = 100;
    private static final double SECONDS = 0.25;
    private static final double RELATIVE_TOLERANCE = 1e-3;

    private FirstLook() {}

    /**
     * Cuts the chosen settings down.
     *
     * @param scale a value near the one expected, or 0 if none is known
     */
    public static Settings settings(Settings chosen, double scale) {
        return chosen.toBuilder()
                .beliefs(Math.min(BELIEFS, Objects.requireNonNullElse(chosen.beliefs(), BELIEFS)))
                .tolerance(scale == 0 ? null : RELATIVE_TOLERANCE * Math.abs(scale))
                .gap(null)
                .timeLimit(SECONDS)
                // Opening a graphics card would take longer than the solve.
                .backend(Settings.Backend.CPU)
                .build();
    }
}
