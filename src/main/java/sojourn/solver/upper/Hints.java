package sojourn.solver.upper;

import java.util.ArrayList;
import java.util.List;
import sojourn.dynamics.Belief;
import sojourn.solver.core.Tuning;
import sojourn.solver.core.ValueFunction;

/** Where an upper bound's own policy goes, for a method that needs more beliefs. */
public record Hints(BoundContext context, List<Visit> visits) {
    /** At most about {@code count} visits, evenly spaced by weight, each with the weight of those that it stands for. */
    public List<Visit> sample(int count) {
        double stride = visits.stream().mapToDouble(Visit::weight).sum() / count;
        double untilNext = stride / 2;
        List<Visit> drawn = new ArrayList<>();
        for (Visit visit : visits) {
            untilNext -= visit.weight();
            if (untilNext < 0) {
                double weight = Math.ceil(-untilNext / stride) * stride;
                untilNext += weight;
                drawn.add(new Visit(visit.belief(), visit.stage(), visit.action(), weight, visit.upper()));
            }
        }
        return drawn;
    }

    /** Up to {@code most} visits, those first at which the gap matters most to the start. */
    public List<Visit> widestGaps(ValueFunction lower, int most) {
        return context.largestFirst(sample(most), visit -> {
            context.cancellation().check();
            return visit.weight()
                    * (visit.upper() - Math.max(context.floor(), lower.at(visit.belief(), visit.stage())));
        });
    }

    /** About {@code count} beliefs that stand for all the visits, whatever their stages. */
    public List<Belief> beliefs(ValueFunction lower, int count) {
        return context.dynamics().mostHiddenStates() <= Tuning.FEW_STATES
                ? Centres.of(context, visits, count)
                : widestGaps(lower, 4 * count).stream()
                        .limit(count)
                        .map(Visit::belief)
                        .toList();
    }
}
