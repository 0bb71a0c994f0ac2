package sojourn.solver.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import sojourn.backup.MarkovRewardProcess;
import sojourn.dynamics.time.TimeNodes;
import sojourn.policy.AlphaVector;
import sojourn.solver.core.SolveContext;
import sojourn.solver.core.Tuning;

/**
 * Works out what a {@link Controller} earns under a discount (Hansen, 1998). The nodes' values solve the linear system
 *
 * <pre>α_i(s) = R(s, a) + Σ_(n, o, s') K(n, s' | s, a) G(o | a, s') α_j(i, n, o)(s')</pre>
 *
 * They are a lower bound, and reach at once what backups would need several times H iterations for.
 */
public final class PolicyEvaluation {
    private static final int SWEEPS_FOR_LINKING = 20;

    private final SolveContext context;
    private final Controller controller;
    private final List<AlphaVector> vectors;
    private final Map<AlphaVector, Integer> numbers = new LinkedHashMap<>();
    private int[][] successors = new int[0][];
    private int sweeps;

    public PolicyEvaluation(SolveContext context, BeliefValues values) {
        this.context = context;
        controller = new Controller(context, values);
        vectors = new ArrayList<>(controller.vectors());
    }

    /**
     * The vectors of the controller's plans; none if it is too large.
     *
     * @param accuracy about how much they may fall short for each expected decision
     */
    public List<AlphaVector> evaluate(TimeNodes nodes, double accuracy) {
        List<AlphaVector> found = controller.link(nodes) ? solve(accuracy) : List.of();
        context.budget().spend((double) controller.links() * (SWEEPS_FOR_LINKING + 2 * sweeps));
        return found;
    }

    /** The vectors that a node's plan goes on with: those of other nodes, and any that kept their values. */
    public List<AlphaVector> successors(AlphaVector node) {
        return Arrays.stream(successors[Objects.requireNonNull(numbers.get(node))])
                .mapToObj(vectors::get)
                .toList();
    }

    private List<AlphaVector> solve(double accuracy) {
        double[] values = controller.values();
        BitSet masked = controller.masked();
        List<MarkovRewardProcess.Row> rows = controller.rows();
        masked.stream().forEach(entry -> {
            rows.set(entry, MarkovRewardProcess.Row.known(0));
            values[entry] = 0;
        });
        sweeps = new MarkovRewardProcess(rows).solve(values, accuracy, Tuning.MOST_EVALUATION_SWEEPS, context.budget());
        // Values that one more step lowers by at most e lie at most H times e too high, however they were found.
        double excess = IntStream.range(0, values.length)
                .mapToDouble(entry -> values[entry] - rows.get(entry).value(values))
                .reduce(0, Math::max);
        if (!Double.isFinite(excess)) {
            return List.of();
        }
        Arrays.setAll(
                values,
                entry -> masked.get(entry)
                        ? Double.NEGATIVE_INFINITY
                        : values[entry] - excess * context.effectiveHorizon());
        successors = controller.successors();
        for (int node = 0; node < vectors.size(); node++) {
            if (!controller.keepsItsValues(node)) {
                vectors.set(node, controller.vector(node, values));
                numbers.put(vectors.get(node), node);
            }
        }
        return List.copyOf(numbers.keySet());
    }
}
