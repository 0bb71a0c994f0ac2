package sojourn.model.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Changes to the lists in a model, each of which gives a new list. */
public final class Lists {
    private Lists() {}

    /** The items from {@code first} to {@code last} moved along; as they were if that would pass an end. */
    public static <T> List<T> moved(List<T> items, int first, int last, int by) {
        List<T> moved = new ArrayList<>(items);
        if (first + by >= 0 && last + by < items.size()) {
            Collections.rotate(moved.subList(Math.min(first, first + by), Math.max(last, last + by) + 1), by);
        }
        return moved;
    }

    public static <T> List<T> without(List<T> items, int first, int last) {
        List<T> left = new ArrayList<>(items);
        left.subList(first, last + 1).clear();
        return left;
    }

    public static <T> List<T> with(List<T> items, int index, T item) {
        List<T> changed = new ArrayList<>(items);
        changed.set(index, item);
        return changed;
    }

    /** The wanted name, with a number after it if it is taken. */
    public static String unused(String wanted, String gap, List<String> taken) {
        String name = wanted;
        for (int number = 2; taken.contains(name); number++) {
            name = wanted + gap + number;
        }
        return name;
    }

    /** Refuses those of the fresh names that a list cannot hold. Faults that it had before are not their doing. */
    static void checkNames(List<String> names, Collection<String> fresh) {
        Set<String> seen = new HashSet<>();
        Set<String> twice = names.stream().filter(name -> !seen.add(name)).collect(Collectors.toSet());
        for (String name : fresh) {
            if (name.isEmpty()) {
                throw new IllegalArgumentException("a name cannot be empty");
            }
            if (Selectors.isWildcard(name)) {
                throw new IllegalArgumentException(name + " is a wildcard in rules, so it cannot be a name");
            }
            if (twice.contains(name)) {
                throw new IllegalArgumentException("\"" + name + "\" is in the list already");
            }
        }
    }
}
