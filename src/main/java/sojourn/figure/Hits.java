package sojourn.figure;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What lies under the pointer in a finished drawing. Looking up must be quick. */
@FunctionalInterface
public interface Hits {
    Hits NONE = point -> Optional.empty();

    Optional<Hit> at(Point2D point);

    /** Looks in each in turn. */
    static Hits firstOf(List<Hits> all) {
        return point -> all.stream().flatMap(hits -> hits.at(point).stream()).findFirst();
    }

    /**
     * Something pointed at.
     *
     * @param subject what it stands for, such as a belief
     * @param words what hovering shows, or empty for nothing; this may be slow
     */
    record Hit(Object subject, Supplier<String> words) {
        public static Hit of(Object subject, String words) {
            return new Hit(subject, () -> words);
        }

        public <T> Optional<T> as(Class<T> type) {
            return Optional.of(subject).filter(type::isInstance).map(type::cast);
        }
    }
}
