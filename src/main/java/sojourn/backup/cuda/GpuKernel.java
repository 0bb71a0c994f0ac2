package sojourn.backup.cuda;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/** The kernels of {@code cuda/backup.cu}. */
enum GpuKernel {
    STORE,
    SPREAD,
    PROJECT,
    WEIGH,
    SEARCH,
    FOLLOW,
    ASSEMBLE,
    CHOOSE,
    EVALUATE;

    static final int WARP = 32;
    static final int MOST_THREADS = 128;

    String entry() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The module that holds them all. */
    static String ptx() {
        try (InputStream in = Objects.requireNonNull(GpuKernel.class.getResourceAsStream("backup.ptx"))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How many threads of a warp should share some pieces of work: a power of two, and enough if a warp is. */
    static int lanesFor(long pieces) {
        return pieces <= 1 ? 1 : (int) Math.min(WARP, 2 * Long.highestOneBit(pieces - 1));
    }
}
