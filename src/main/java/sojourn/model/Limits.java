package sojourn.model;

/** The largest models that Sojourn takes. Past these a model is refused at once, before it can use up the memory. */
public final class Limits {
    public static final int STATES = 4_000_000;
    public static final int STATE_VARIABLES = 60;

    /** Actions, and likewise observations. */
    public static final int NAMES = 1_000_000;

    /** Pairs of a state and an action. */
    public static final long ROWS = 100_000_000;

    /** Non-zero cells that the rules of one table may stand for. */
    public static final long CELLS = 200_000_000;

    public static final int HORIZON = 100_000;

    private Limits() {}
}
