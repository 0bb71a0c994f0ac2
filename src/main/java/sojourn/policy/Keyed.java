package sojourn.policy;

import java.util.Locale;
import sojourn.Internal;

/** A choice that has a fixed word in files and on the command line, like {@code time-limit}. */
@Internal
public interface Keyed {
    /** The name of the enum constant. */
    String name();

    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
