package sojourn.solver;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import sojourn.backup.cpu.VectorIndex;
import sojourn.dynamics.Belief;
import sojourn.policy.AlphaVector;
import sojourn.policy.Policy;
import sojourn.solver.core.Envelope;
import sojourn.solver.core.Tuning;

/** A finished policy's values, to be maximised, and the work that looking them up has taken. */
final class PolicyValues implements Envelope {
    private final Policy policy;
    private final Map<Integer, VectorIndex> byStage = new ConcurrentHashMap<>();
    private final LongAdder multiplyAdds = new LongAdder();

    PolicyValues(Policy policy) {
        this.policy = policy;
    }

    @Override
    public @Nullable AlphaVector best(Belief belief, int stage) {
        VectorIndex index = byStage.computeIfAbsent(
                stage,
                own -> new VectorIndex(
                        policy.dynamics(), policy.stage(own).vectors().all()));
        multiplyAdds.add((long) belief.size() * index.size(belief.observed()));
        return index.best(belief);
    }

    double work() {
        return Tuning.LOOK_UP * multiplyAdds.sum();
    }
}
