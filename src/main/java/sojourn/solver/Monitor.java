package sojourn.solver;

/** Watches a solve, and can end it. Reports come on the solving thread. */
public interface Monitor {
    /** Watches nothing, and never cancels. */
    Monitor NONE = new Monitor() {};

    /** Comes after each iteration. */
    default void progress(Progress progress) {}

    /** Something that the user should know, in a sentence. */
    default void note(String sentence) {}

    /** Asked very often, from any thread. The solve then ends with the best policy so far. */
    default boolean isCancelled() {
        return false;
    }
}
