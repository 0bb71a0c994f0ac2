package sojourn.io.exchange;

import sojourn.dynamics.Dynamics;

/** The order in which other solvers number the states: by observed value first, and then by hidden index. */
public record FlatOrder(int observedCount, int hiddenCount) {
    public static FlatOrder of(Dynamics dynamics) {
        return new FlatOrder(dynamics.observedCount(), dynamics.hiddenCount(0));
    }

    public int count() {
        return observedCount * hiddenCount;
    }

    public int index(int observed, int hidden) {
        return observed * hiddenCount + hidden;
    }

    public int observedOf(int index) {
        return index / hiddenCount;
    }

    public int hiddenOf(int index) {
        return index % hiddenCount;
    }
}
