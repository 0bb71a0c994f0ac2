package sojourn.solver.upper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.solver.core.Tuning;

/**
 * Divides visits into groups of near beliefs, by cutting at medians. A plan's value is linear, so the backup at a group's
 * mean is the best one plan for all of the group, and loses about half as much as that at one of its members.
 */
final class Centres {
    /** @param claim its share of the centres */
    private record Member(double[] belief, double weight, double claim) {}

    /** A mean would be allowed fewer actions than some of its members, unless all are allowed the same. */
    private record Kind(int observed, BitSet allowed) {}

    private Centres() {}

    /** The means of about {@code count} groups, and at least one for each observed value that is visited. */
    static List<Belief> of(BoundContext context, List<Visit> visits, int count) {
        Map<Kind, List<Member>> byKind = new LinkedHashMap<>();
        for (Visit visit : visits) {
            context.cancellation().check();
            Belief belief = visit.belief();
            BitSet allowed = new BitSet();
            for (int action : context.dynamics().allowedActions(belief)) {
                allowed.set(action);
            }
            byKind.computeIfAbsent(new Kind(belief.observed(), allowed), kind -> new ArrayList<>())
                    .add(new Member(
                            belief.dense(context.dynamics().hiddenCount(belief.observed())),
                            visit.weight(),
                            Math.pow(visit.weight(), Tuning.CLAIM_OF_VISITS)));
        }
        double each = byKind.values().stream().mapToDouble(Centres::claims).sum() / count;
        List<Map.Entry<Kind, List<Member>>> kinds = List.copyOf(byKind.entrySet());
        List<List<Belief>> centres = Stream.<List<Belief>>generate(ArrayList::new)
                .limit(kinds.size())
                .toList();
        context.pool().run(kinds.size(), (worker, i) -> {
            List<Member> members = kinds.get(i).getValue();
            divide(members, (int) Math.ceil(claims(members) / each), mean -> {
                context.cancellation().check();
                centres.get(i).add(Belief.of(kinds.get(i).getKey().observed, mean));
            });
        });
        return centres.stream().flatMap(List::stream).toList();
    }

    private static double claims(List<Member> members) {
        double total = 0;
        for (Member member : members) {
            total += member.claim;
        }
        return total;
    }

    private static void divide(List<Member> members, int parts, Consumer<double[]> centres) {
        if (parts <= 1 || members.size() == 1) {
            centres.accept(weightedSum(members));
            return;
        }
        int widest = widestState(members);
        members.sort(Comparator.comparingDouble(member -> member.belief[widest]));
        int first = parts / 2;
        double left = claims(members) * first / parts;
        int middle = 0;
        do {
            left -= members.get(middle++).claim;
        } while (left > 0 && middle < members.size() - 1);
        divide(members.subList(0, middle), first, centres);
        divide(members.subList(middle, members.size()), parts - first, centres);
    }

    private static double[] weightedSum(List<Member> members) {
        double[] sum = new double[members.get(0).belief.length];
        for (Member member : members) {
            for (int state = 0; state < sum.length; state++) {
                sum[state] += member.weight * member.belief[state];
            }
        }
        return sum;
    }

    /** By the variance of the probabilities' square roots, since small probabilities need finer steps. */
    private static int widestState(List<Member> members) {
        double[] roots = new double[members.get(0).belief.length];
        double[] squares = new double[roots.length];
        for (Member member : members) {
            for (int state = 0; state < roots.length; state++) {
                roots[state] += Math.sqrt(member.belief[state]);
                squares[state] += member.belief[state];
            }
        }
        Arrays.setAll(squares, state -> squares[state] - roots[state] * roots[state] / members.size());
        return BoundContext.bestAction(squares);
    }
}
