package sojourn.policy.simulation.episode;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.dynamics.Bayes;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Branch;
import sojourn.dynamics.Dynamics;
import sojourn.dynamics.Evidence;
import sojourn.law.Law;
import sojourn.law.Numbers;
import sojourn.model.BadInputException;

/**
 * What a practitioner says really happened in one move.
 *
 * @param time NaN if it is not known
 * @param observation -1 if it is not known
 * @param observed the observed value arrived in, or -1 to work it out
 */
public record Report(int action, double time, int observation, int observed) {
    /** A time that is this close to a point mass is that point mass, written to six digits. */
    private static final double ROUNDING = 5e-6;

    private static final int MOST_NAMED = 6;

    /**
     * The turn that this makes.
     *
     * @param decision counted from 0
     * @throws BadInputException saying why the model holds it impossible
     */
    public Turn after(Dynamics dynamics, Belief belief, int decision) {
        Integer horizon = dynamics.model().horizon();
        if (horizon != null && decision >= horizon) {
            throw new BadInputException(
                    "the model ends after " + horizon + (horizon == 1 ? " decision" : " decisions"));
        }
        if (time < 0 || Double.isInfinite(time)) {
            throw new BadInputException("a time must be 0 or more, not " + Numbers.brief(time));
        }
        requireAllowed(dynamics, belief);
        List<Branch> branches = branches(dynamics, belief);
        List<Law> laws = laws(dynamics, belief, branches);
        double exact = laws.stream()
                .flatMap(law -> law.atoms().stream())
                .map(Law.Atom::value)
                .filter(atom -> Math.abs(atom - time) <= ROUNDING * atom)
                .min(Comparator.comparingDouble(atom -> Math.abs(atom - time)))
                .orElse(time);
        List<Turn> turns = turns(dynamics, belief, branches, exact, observation);
        if (turns.size() > 1) {
            throw new BadInputException("say where it ended, since " + name(dynamics) + " can lead to "
                    + choices(turns.stream()
                            .map(turn -> dynamics.observedName(turn.after().observed()))));
        }
        if (turns.isEmpty()) {
            throw new BadInputException(whyImpossible(dynamics, belief, branches, exact));
        }
        return turns.get(0);
    }

    private void requireAllowed(Dynamics dynamics, Belief belief) {
        double[] reward = dynamics.step(belief.observed(), action).reward();
        for (int hidden : belief.hidden()) {
            if (reward[hidden] == Double.NEGATIVE_INFINITY) {
                throw new BadInputException(name(dynamics) + " is forbidden in the state "
                        + dynamics.stateName(belief.observed(), hidden) + ", which is possible now");
            }
        }
    }

    /** The branches that can be taken from the belief, and that end where the report says. */
    private List<Branch> branches(Dynamics dynamics, Belief belief) {
        List<Branch> possible = dynamics.step(belief.observed(), action).branches().stream()
                .filter(branch -> slots(branch, belief).findAny().isPresent())
                .toList();
        List<Branch> wanted = possible.stream()
                .filter(branch -> observed < 0 || branch.target() == observed)
                .toList();
        if (wanted.isEmpty()) {
            throw new BadInputException("from " + dynamics.observedName(belief.observed()) + ", " + name(dynamics)
                    + " leads to " + choices(possible.stream().map(branch -> dynamics.observedName(branch.target())))
                    + ", and never to " + dynamics.observedName(observed));
        }
        return wanted;
    }

    private static IntStream slots(Branch branch, Belief belief) {
        double[] slots = new double[branch.slotCount()];
        branch.project(belief, slots);
        return IntStream.range(0, slots.length).filter(slot -> slots[slot] > 0);
    }

    private static List<Law> laws(Dynamics dynamics, Belief belief, List<Branch> branches) {
        return branches.stream()
                .flatMap(branch -> slots(branch, belief)
                        .mapToObj(slot -> dynamics.lawGroups()
                                .get(branch.lawGroup())
                                .laws()
                                .get(branch.slotLaw()[slot])
                                .law()))
                .distinct()
                .toList();
    }

    private List<Turn> turns(Dynamics dynamics, Belief belief, List<Branch> branches, double taken, int seen) {
        return branches.stream()
                .map(branch -> new Evidence(branch.target(), taken, seen))
                .flatMap(evidence -> Bayes.update(dynamics, belief, action, evidence)
                        .map(next -> new Turn(belief, action, evidence, next))
                        .stream())
                .toList();
    }

    private String whyImpossible(Dynamics dynamics, Belief belief, List<Branch> branches, double taken) {
        String unit = dynamics.model().timeUnit().isEmpty()
                ? ""
                : " " + dynamics.model().timeUnit();
        String duration = Numbers.brief(taken) + unit;
        if (turns(dynamics, belief, branches, taken, -1).isEmpty()) {
            return "here " + name(dynamics) + " takes " + times(laws(dynamics, belief, branches), unit) + ", and never "
                    + duration + "; leave the time empty to go on without it";
        }
        String seen = "\"" + dynamics.model().observations().names().get(observation) + "\"";
        return turns(dynamics, belief, branches, Double.NaN, observation).isEmpty()
                ? "no state that " + name(dynamics) + " can lead to from here gives the observation " + seen
                : "the time " + duration + " and the observation " + seen
                        + " are each possible, but no move gives both";
    }

    private static String times(List<Law> laws, String unit) {
        return choices(Stream.concat(
                laws.stream()
                        .flatMap(law -> law.atoms().stream())
                        .map(atom -> "exactly " + Numbers.brief(atom.value()) + unit),
                laws.stream()
                        .flatMap(law -> law.parts().stream())
                        .map(Law.Part::density)
                        .map(density -> Double.isInfinite(density.max())
                                ? "more than " + Numbers.brief(density.min()) + unit
                                : "between " + Numbers.brief(density.min()) + " and " + Numbers.brief(density.max())
                                        + unit)));
    }

    private static String choices(Stream<String> names) {
        List<String> all = names.distinct().toList();
        return all.stream()
                .limit(MOST_NAMED)
                .collect(Collectors.joining(" or ", "", all.size() > MOST_NAMED ? " or others" : ""));
    }

    private String name(Dynamics dynamics) {
        return "\"" + dynamics.model().actions().get(action) + "\"";
    }
}
