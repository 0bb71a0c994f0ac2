package sojourn.model;

import java.util.Locale;
import sojourn.Internal;

/** Whether a model's figures are to be made large or small. */
public enum Objective {
    REWARD,
    COST;

    /** The word in a model file. */
    @Internal
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Turns a figure in the model's own sign into one to maximise, and back. */
    @Internal
    public double signed(double value) {
        return this == COST ? 0 - value : value;
    }
}
