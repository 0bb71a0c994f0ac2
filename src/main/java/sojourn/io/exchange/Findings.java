package sojourn.io.exchange;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sojourn.model.BadInputException;

/** What a reader has to say about a file. Each line starts with its place. */
public final class Findings {
    private static final int MOST = 50;

    private final List<String> errors = new ArrayList<>();
    private final Map<String, String> firstWarnings = new LinkedHashMap<>();
    private final Map<String, Integer> warningCounts = new HashMap<>();

    /** Notes a guess at the file's plain meaning. The same guess is listed once, at its first place. */
    public void warn(Place place, String guess) {
        warn(guess, place, guess);
    }

    /** Like {@link #warn(Place, String)}, for guesses of one kind that differ in their details. */
    public void warn(String kind, Place place, String guess) {
        if (firstWarnings.size() < MOST) {
            firstWarnings.computeIfAbsent(kind, unused -> place.words() + ": warning: " + guess);
        }
        warningCounts.merge(kind, 1, Integer::sum);
    }

    public void error(Place place, String cause) {
        add(place.words() + ": " + cause);
    }

    /** Keeps a refusal, so that reading can go on to the next error. */
    public void add(BadInputException refusal) {
        refusal.lines().forEach(this::add);
    }

    private void add(String error) {
        if (!isFull() && !errors.contains(error)) {
            errors.add(error);
            if (isFull()) {
                errors.add("no more errors are listed after these " + MOST);
            }
        }
    }

    public boolean isFull() {
        return errors.size() >= MOST;
    }

    /** Refuses the file if there has been an error. */
    public void requireNoErrors() {
        if (!errors.isEmpty()) {
            throw new BadInputException(errors);
        }
    }

    public List<String> errors() {
        return List.copyOf(errors);
    }

    public List<String> warnings() {
        return firstWarnings.entrySet().stream()
                .map(first -> {
                    int more = warningCounts.getOrDefault(first.getKey(), 1) - 1;
                    return first.getValue() + (more == 0 ? "" : " (and " + more + " more like it)");
                })
                .toList();
    }
}
