package sojourn.ui.play;

import java.util.ArrayList;
import java.util.List;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.model.BadInputException;
import sojourn.policy.simulation.episode.Experience;
import sojourn.policy.simulation.episode.FirstSight;
import sojourn.policy.simulation.episode.Turn;

/**
 * Entries put through Bayes' rule, as far as the first that cannot be.
 *
 * @param taken the entries before that one
 * @param refusal why it cannot, or empty if all were taken
 */
record Replay(List<Entry> taken, Experience experience, String refusal) {
    static Replay of(Dynamics dynamics, List<Entry> entries) {
        EntryReader reader = new EntryReader(dynamics);
        FirstSight first =
                FirstSight.of(dynamics, reader.startingPlaces()[0], -1).orElseThrow();
        List<Turn> turns = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            try {
                if (!entry.isStart()) {
                    if (i == 0 && reader.startingPlaces().length > 1) {
                        throw new BadInputException("say first where it started, in an entry without an action");
                    }
                    Belief belief = turns.isEmpty()
                            ? first.belief()
                            : turns.get(turns.size() - 1).after();
                    turns.add(reader.report(entry).after(dynamics, belief, turns.size()));
                } else if (i == 0 && entry.time().matches("0*")) {
                    first = reader.firstSight(entry);
                } else {
                    throw new BadInputException("the action is missing");
                }
            } catch (BadInputException e) {
                return new Replay(
                        List.copyOf(entries.subList(0, i)),
                        new Experience(dynamics, first, turns),
                        (entry.line() > 0 ? "line " + entry.line() + ": " : "") + e.getMessage());
            }
        }
        return new Replay(List.copyOf(entries), new Experience(dynamics, first, turns), "");
    }
}
