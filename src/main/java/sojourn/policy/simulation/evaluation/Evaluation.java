package sojourn.policy.simulation.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import sojourn.dynamics.Dynamics;
import sojourn.policy.Policy;
import sojourn.policy.simulation.Returns;
import sojourn.policy.simulation.Simulator;
import sojourn.policy.simulation.Strategy;
import sojourn.policy.simulation.episode.World;

/** A policy's simulated returns, beside those of taking each action always. All meet the same dice. */
public record Evaluation(Policy policy, Returns returns, List<Baseline> baselines) {
    /**
     * The returns of always taking one action.
     *
     * @param everywhere false if the first allowed action had to stand in where it is forbidden
     */
    public record Baseline(int action, boolean everywhere, Returns returns) {}

    /** How many episodes {@link #of} plays, and so what its watcher counts up to. */
    public static long work(Policy policy, Simulator simulator) {
        return (1L + policy.dynamics().actionCount()) * simulator.episodes();
    }

    /**
     * Plays the policy first, and then the actions in turn.
     *
     * @throws CancellationException if the watcher ends it
     */
    public static Evaluation of(Policy policy, Simulator simulator, Simulator.Watcher watcher) {
        Dynamics dynamics = policy.dynamics();
        Returns own = play(dynamics, Strategy.of(policy), simulator, watcher, 0);
        List<Baseline> baselines = new ArrayList<>();
        for (int action = 0; action < dynamics.actionCount(); action++) {

            baselines.add(new Baseline(
                    action,
                    World.isAllowedEverywhere(dynamics, action),
                    play(dynamics, Strategy.always(action), simulator, watcher, action + 1L)));
        }
        return new Evaluation(policy, own, List.copyOf(baselines));
    }

    private static Returns play(
            Dynamics dynamics, Strategy strategy, Simulator simulator, Simulator.Watcher watcher, long runsBefore) {
        Returns returns = simulator.run(dynamics, strategy, new Simulator.Watcher() {
            @Override
            public void finished(long episodes) {
                watcher.finished(runsBefore * simulator.episodes() + episodes);
            }

            @Override
            public boolean isCancelled() {
                return watcher.isCancelled();
            }
        });
        if (returns.episodes() < simulator.episodes()) {
            throw new CancellationException();
        }
        return returns;
    }

    /**
     * How the simulated mean stands to the solver's value: 0 if they agree within four standard errors plus 0.05%, 1
     * if the policy does better than the solver said, and -1 if it does worse.
     */
    public int againstSolver() {
        double excess = policy.model().objective().signed(returns.mean() - policy.value());
        double allowed = 4 * returns.standardError() + 5e-4 * Math.abs(policy.value());
        return Math.abs(excess) > allowed ? (int) Math.signum(excess) : 0;
    }
}
