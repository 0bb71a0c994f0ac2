package sojourn.solver;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sojourn.dynamics.Belief;
import sojourn.dynamics.CutRefiner;
import sojourn.dynamics.SampleWeights;
import sojourn.dynamics.TimeGrid;
import sojourn.dynamics.TimeNodes;
import sojourn.policy.Policy;
import sojourn.policy.Settings;

/** The time nodes of a solve: the first ones for its way of treating time, and finer ones on request. */
final class Clockwork {
    private static final int FIRST_INTERVALS = 24;
    private static final int MOST_INTERVALS = 8192;

    /** Each refinement is large, since two close cuts can tie by chance. */
    private static final int GROWTH = 4;

    private final Run run;
    private TimeNodes nodes;
    private boolean started;

    Clockwork(Run run, @Nullable Policy earlier) {
        this.run = run;
        nodes = earlier == null ? TimeNodes.coarsest(run.dynamics) : earlier.nodes();
        // A run that was ended before it drew its times still has the coarsest cuts.
        started = earlier != null
                && (nodes.grid() instanceof TimeGrid.Samples || run.settings.times() == Settings.Times.INTERVALS);
    }

    TimeNodes nodes() {
        return nodes;
    }

    /** Makes the first nodes. It gives the beliefs of the paper's walk, if that is where the times came from. */
    List<Belief> start(Explorer explorer) {
        List<Belief> walked = List.of();
        if (started) {
            use(nodes);
        } else if (run.settings.times() == Settings.Times.PAPER) {
            PaperWalk walk = PaperWalk.take(run, explorer);
            walked = walk.beliefs();
            use(TimeNodes.of(run.dynamics, walk.times()));
        } else if (run.settings.times() == Settings.Times.SAMPLED) {
            int count = Objects.requireNonNullElse(run.settings.timeSamples(), run.wantedBeliefs());
            use(TimeNodes.of(run.dynamics, SampleWeights.draw(run.dynamics, count, run.random)));
        } else {
            use(finer().orElse(nodes));
        }
        started = true;
        return walked;
    }

    void use(TimeNodes replacement) {
        nodes = replacement;
        run.backup.useTimeNodes(nodes);
    }

    /** Nested cuts that are finer than the present ones; nothing if those could tell no more. */
    Optional<TimeNodes> finer() {
        if (!(nodes.grid() instanceof TimeGrid.Cuts cuts) || !TimeNodes.matterTo(run.dynamics)) {
            return Optional.empty();
        }
        int intervals = cuts.byLawGroup().stream()
                .mapToInt(times -> times.length + 1)
                .max()
                .orElse(1);
        int wanted = Math.min(MOST_INTERVALS, Math.max(FIRST_INTERVALS, GROWTH * intervals));
        TimeGrid.Cuts finer = CutRefiner.refine(run.dynamics, cuts, wanted, run::check);
        return count(finer) > count(cuts) ? Optional.of(TimeNodes.of(run.dynamics, finer)) : Optional.empty();
    }

    private static int count(TimeGrid.Cuts cuts) {
        return cuts.byLawGroup().stream().mapToInt(times -> times.length).sum();
    }
}
