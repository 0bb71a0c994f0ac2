package sojourn.model.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import sojourn.law.Law;
import sojourn.model.Actions;
import sojourn.model.Evaluator;
import sojourn.model.LawSpec;
import sojourn.model.Problem;
import sojourn.model.Table;

/** Finds the law of each move's time, and numbers the distinct laws, written and computed. */
final class TimeRules {
    private final Axes axes;
    private final Problems problems;
    private final List<Law> laws = new ArrayList<>();
    private final Map<Law, Integer> numbers = new HashMap<>();
    private final Map<LawSpec, Integer> constantLaws = new HashMap<>();
    private final CellValues<Integer> times;
    private final Set<List<Integer>> reported = new HashSet<>();

    TimeRules(Scope scope, Problems problems) {
        axes = scope.axes();
        this.problems = problems;
        times = new CheckedRules<>(scope, Table.SOJOURN_TIMES, problems)
                .values(
                        spec -> spec,
                        (spec, evaluator) -> scope.varies(spec)
                                ? numberOf(spec, evaluator)
                                : constantLaws.computeIfAbsent(spec, unused -> numberOf(spec, evaluator)));
    }

    private int numberOf(LawSpec spec, Evaluator evaluator) {
        try {
            return numberOf(SojournLaw.build(spec, evaluator));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(spec.type() + " law: " + e.getMessage(), e);
        }
    }

    int numberOf(Law law) {
        return numbers.computeIfAbsent(law, unused -> {
            laws.add(law);
            return laws.size() - 1;
        });
    }

    Law law(int number) {
        return laws.get(number);
    }

    List<Law> laws() {
        return List.copyOf(laws);
    }

    /** The number of a possible move's law, or -1 if it is missing or bad. */
    int of(int action, int from, int to) {
        int rule = times.ruleAt(action, from, to);
        if (rule < 0) {
            reportMissing(action, from, to);
        }
        Integer law = times.of(rule, action, from);
        return law == null ? -1 : law;
    }

    /** A move that has a law under none of its action's settings is one problem, however many those are. */
    private void reportMissing(int action, int from, int to) {
        Actions actions = axes.actionList();
        int declared = actions.declaredOf(action);
        boolean isGeneral = !problems.isFull()
                && actions.settingOf(action) != null
                && IntStream.range(actions.firstOf(declared), actions.firstOf(declared + 1))
                        .allMatch(other -> times.ruleAt(other, from, to) < 0);
        if (!isGeneral || reported.add(List.of(declared, from, to))) {
            problems.add(() -> new Problem(
                    Problem.Kind.MISSING_LAW,
                    Problem.Place.cells(
                            Table.SOJOURN_TIMES,
                            isGeneral
                                    ? actions.declared().get(declared)
                                    : actions.names().get(action),
                            axes.states().name(from),
                            axes.states().name(to)),
                    "this move is possible but has no law"));
        }
    }

    /** The number of the law of a drift's planned length, which must be the same for all its ends; or else -1. */
    int planned(int action, int from, int[] ends) {
        int[] rules = Arrays.stream(ends)
                .map(to -> times.ruleAt(action, from, to))
                .distinct()
                .toArray();
        if (Arrays.stream(rules)
                        .mapToObj(rule -> times.of(rule, action, from))
                        .distinct()
                        .count()
                > 1) {
            problems.add(
                    Problem.Kind.INVALID,
                    Places.of(axes, Table.SOJOURN_TIMES, action, from, Places.ANY),
                    "the state drifts during this action, so the law is that of its planned length and may not depend"
                            + " on \"to\"; give one law for every state reached");
            return -1;
        }
        return of(action, from, ends[0]);
    }
}
