package sojourn.policy.simulation;

import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import java.util.List;
import java.util.stream.Stream;

/** All that the agent has done and seen. Immutable. */
public record History(Dynamics dynamics, FirstSight first, List<Turn> turns) {
    public History {
        turns = List.copyOf(turns);
    }

    public History(Dynamics dynamics, FirstSight first) {
        this(dynamics, first, List.of());
    }

    public int size() {
        return turns.size();
    }

    public Belief belief() {
        return turns.isEmpty() ? first.belief() : turns.get(turns.size() - 1).after();
    }

    /** The first belief, and the one after each turn. */
    public List<Belief> beliefs() {
        return Stream.concat(Stream.of(first.belief()), turns.stream().map(Turn::after))
                .toList();
    }

    /** The sum of the times that are known. */
    public double elapsed() {
        return turns.stream()
                .mapToDouble(turn -> turn.evidence().time())
                .filter(Double::isFinite)
                .sum();
    }

    public boolean isAtHorizon() {
        Integer horizon = dynamics.model().horizon();
        return horizon != null && turns.size() >= horizon;
    }

    public History then(List<Turn> more) {
        return new History(
                dynamics, first, Stream.concat(turns.stream(), more.stream()).toList());
    }

    /** The history as it was after some turns. */
    public History upTo(int count) {
        return new History(dynamics, first, turns.subList(0, count));
    }
}
