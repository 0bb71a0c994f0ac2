package sojourn.backup.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Device memory for things that are given up together. It grows by chunks, so an address stays good and an append
 * moves nothing old. What is put here waits on the host, and goes over in one copy at {@link #flush}.
 */
final class Arena {
    private static final long SMALLEST_CHUNK = 16 << 10;
    private static final long LARGEST_SPARE = 32 << 20;
    private static final int MOST_WAITING = 1 << 20;

    private record Chunk(long address, long size) {}

    private final Context context;
    private final List<Chunk> chunks = new ArrayList<>();
    private int chunksInUse;
    private long next;
    private long end;
    private ByteBuffer waiting = ByteBuffer.allocate(0);
    private long waitingAddress;

    Arena(Context context) {
        this.context = context;
    }

    long capacity() {
        return chunks.stream().mapToLong(Chunk::size).sum();
    }

    /** Gives up everything, and keeps the memory for what comes next. */
    void clear() {
        waiting.clear();
        chunksInUse = 0;
        next = 0;
        end = 0;
    }

    /** The address of room that a kernel will fill. */
    long reserve(long bytes) {
        long size = (bytes + Long.BYTES - 1) & -Long.BYTES;
        if (size > end - next) {
            takeChunk(size);
        }
        next += size;
        return next - size;
    }

    private void takeChunk(long size) {
        while (chunksInUse < chunks.size() && chunks.get(chunksInUse).size < size) {
            context.free(chunks.remove(chunksInUse).address);
        }
        if (chunksInUse == chunks.size()) {
            long roomy = Math.max(size, Math.min(LARGEST_SPARE, Math.max(SMALLEST_CHUNK, capacity())));
            long granted = roomy > context.freeBytes() / 2 ? size : roomy;
            chunks.add(new Chunk(context.allocate(granted), granted));
        }
        Chunk chunk = chunks.get(chunksInUse++);
        next = chunk.address;
        end = next + chunk.size;
    }

    long put(int[] values) {
        return put(
                (long) values.length * Integer.BYTES, into -> into.asIntBuffer().put(values));
    }

    long put(double[] values) {
        return put(
                (long) values.length * Double.BYTES,
                into -> into.asDoubleBuffer().put(values));
    }

    /** Puts addresses, or the fields of structs. */
    long put(long... words) {
        return put((long) words.length * Long.BYTES, into -> into.asLongBuffer().put(words));
    }

    private long put(long bytes, Consumer<ByteBuffer> writer) {
        long address = reserve(bytes);
        int size = Math.toIntExact(next - address);
        // Two chunks may lie end to end, but one copy must not span them.
        boolean startsChunk = chunksInUse > 0 && address == chunks.get(chunksInUse - 1).address;
        if (startsChunk || address != waitingAddress + waiting.position() || waiting.position() > MOST_WAITING) {
            flush();
            waitingAddress = address;
        }
        if (waiting.remaining() < size) {
            waiting = ByteBuffer.allocate(size + 2 * waiting.position())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(waiting.flip());
        }
        writer.accept(waiting);
        waiting.position(waiting.position() + size);
        return address;
    }

    void flush() {
        if (waiting.position() > 0) {
            context.upload(waitingAddress, waiting.array(), waiting.position());
            waitingAddress += waiting.position();
            waiting = waiting.capacity() > 4 * MOST_WAITING ? ByteBuffer.allocate(0) : waiting.clear();
        }
    }
}
