package sojourn.solver.upper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;

/**
 * Divides visits into groups of near beliefs, by cutting the most scattered group in two, again and again. A plan's value is
 * linear, so the backup at a group's mean is the best one plan for all of the group, and loses about half as much as that
 * at one of its members. Distances are between the probabilities' square roots, since small ones need finer steps.
 */
final class Centres {
    private record Member(double[] roots, double weight) {}

    /** A mean would be allowed fewer actions than some of its members, unless all are allowed the same. */
    private record Kind(int observed, BitSet allowed) {}

    /** @param widest the state along which its members lie furthest apart, and {@code middle} their mean there */
    private record Group(int observed, List<Member> members, double scatter, int widest, double middle) {
        static Group of(int observed, List<Member> members) {
            double[] sums = new double[members.get(0).roots.length];
            double[] squares = new double[sums.length];
            double total = 0;
            for (Member member : members) {
                total += member.weight;
                for (int state = 0; state < sums.length; state++) {
                    sums[state] += member.weight * member.roots[state];
                    squares[state] += member.weight * member.roots[state] * member.roots[state];
                }
            }
            double scatter = 0;
            for (int state = 0; state < sums.length; state++) {
                squares[state] -= sums[state] * sums[state] / total;
                scatter += squares[state];
            }
            int widest = BoundContext.bestAction(squares);
            return new Group(observed, members, scatter, widest, sums[widest] / total);
        }

        Belief mean() {
            double[] sums = new double[members.get(0).roots.length];
            for (Member member : members) {
                for (int state = 0; state < sums.length; state++) {
                    sums[state] += member.weight * member.roots[state] * member.roots[state];
                }
            }
            return Belief.of(observed, sums);
        }
    }

    private Centres() {}

    /** The means of about {@code count} groups, and of at least one for each observed value that is visited. */
    static List<Belief> of(BoundContext context, List<Visit> visits, int count) {
        Queue<Group> open = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.scatter));
        byKind(context, visits).forEach((kind, members) -> open.add(Group.of(kind.observed, members)));
        List<Group> whole = new ArrayList<>();
        while (!open.isEmpty() && open.size() + whole.size() < count) {
            context.cancellation().check();
            Group group = open.remove();
            List<Member> below = new ArrayList<>();
            List<Member> above = new ArrayList<>();
            for (Member member : group.members) {
                (member.roots[group.widest] < group.middle ? below : above).add(member);
            }
            if (below.isEmpty() || above.isEmpty()) {
                whole.add(group);
            } else {
                open.add(Group.of(group.observed, below));
                open.add(Group.of(group.observed, above));
            }
        }
        return Stream.concat(whole.stream(), open.stream())
                .sorted(Comparator.comparingInt(Group::observed))
                .map(Group::mean)
                .toList();
    }

    private static Map<Kind, List<Member>> byKind(BoundContext context, List<Visit> visits) {
        Map<Kind, List<Member>> byKind = new LinkedHashMap<>();
        for (Visit visit : visits) {
            context.cancellation().check();
            Belief belief = visit.belief();
            BitSet allowed = new BitSet();
            for (int action : context.dynamics().allowedActions(belief)) {
                allowed.set(action);
            }
            double[] roots = belief.dense(context.dynamics().hiddenCount(belief.observed()));
            Arrays.setAll(roots, state -> Math.sqrt(roots[state]));
            byKind.computeIfAbsent(new Kind(belief.observed(), allowed), kind -> new ArrayList<>())
                    .add(new Member(roots, visit.weight()));
        }
        return byKind;
    }
}
