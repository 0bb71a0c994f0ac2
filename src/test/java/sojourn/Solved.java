package sojourn;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Solver;
import sojourn.ui.gallery.Samples;

/** The samples with their policies, each solved once for all tests. */
public final class Solved {
    /** Enough for three good digits on the samples. */
    public static final Settings QUICK =
            Settings.builder().beliefs(100).tolerance(0.01).build();

    private static final Map<String, Policy> POLICIES = new ConcurrentHashMap<>();

    private Solved() {}

    public static Policy sample(String name) {
        return POLICIES.computeIfAbsent(name, unused -> Solver.solve(Samples.load(name), QUICK));
    }
}
