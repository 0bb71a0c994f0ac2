package sojourn.ui.common;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import sojourn.io.FileAccess;

/** The files that are packed with the program. */
public final class Resources {
    private Resources() {}

    /** The text of a resource, named from the {@code sojourn} package down. */
    public static String text(String name) {
        try (InputStream in = Resources.class.getResourceAsStream("/sojourn/" + name)) {
            return FileAccess.text(Objects.requireNonNull(in, name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
