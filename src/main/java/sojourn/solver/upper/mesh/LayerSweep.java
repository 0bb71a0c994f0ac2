package sojourn.solver.upper.mesh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sojourn.backup.MarkovRewardProcess.Row;
import sojourn.solver.upper.BoundContext;

/**
 * Works out a layer's bounds from those of the layer that follows it, a batch of vertices at a time. No vertex sees the
 * new value of another in its batch, so the threads' order does not matter.
 */
final class LayerSweep {
    private static final int VERTICES_IN_A_JOB = 128;

    /** Some of a chart's vertices, by their places in it. */
    record Slice(Chart chart, int from, int to) {
        static Slice of(Chart chart) {
            return new Slice(chart, 0, chart.size());
        }

        /** In pieces of at most so many vertices, from the oldest. */
        Stream<Slice> pieces(int most) {
            return IntStream.iterate(from, first -> first < to, first -> first + most)
                    .mapToObj(first -> new Slice(chart, first, Math.min(to, first + most)));
        }
    }

    /** Slices of different charts, and the pieces of them that threads share. */
    record Batch(List<Slice> slices, List<Slice> jobs) {
        static Batch of(List<Slice> slices) {
            return new Batch(
                    slices,
                    slices.stream()
                            .flatMap(slice -> slice.pieces(VERTICES_IN_A_JOB))
                            .toList());
        }
    }

    private final BoundContext context;
    private final Mesh mesh;
    private final MeshRows rows;
    private final int actionCount;
    private final double floor;
    private final LongAdder entries = new LongAdder();
    private long vertices;

    LayerSweep(BoundContext context, Mesh mesh, MeshRows rows) {
        this.context = context;
        this.mesh = mesh;
        this.rows = rows;
        floor = context.floor();
        actionCount = context.dynamics().actionCount();
    }

    double work() {
        return entries.sum() + (10.0 + 6 * actionCount) * vertices;
    }

    /** With the rows that there are. The two layers may be one. */
    void update(Batch batch, Layer layer, double[] later) {
        @Nullable Row[] all = rows.all();
        context.cancellation().check();
        context.pool().run(batch.jobs.size(), (worker, job) -> {
            // A layer that is left half done still holds bounds.
            context.cancellation().check();
            Slice slice = batch.jobs.get(job);
            long read = 0;
            for (int place = slice.from; place < slice.to; place++) {
                read += lookAhead(slice.chart.vertex(place), all, layer.actions, later);
            }
            entries.add(read);
        });
        context.pool().run(batch.slices.size(), (worker, job) -> {
            Slice slice = batch.slices.get(job);
            layer.begin(slice.chart);
            for (int place = slice.from; place < slice.to; place++) {
                layer.settle(slice.chart, slice.chart.vertex(place), all);
            }
        });
        for (Slice slice : batch.slices) {
            vertices += slice.to - slice.from;
        }
    }

    private int lookAhead(int vertex, @Nullable Row[] all, double[] actions, double[] later) {
        int read = 0;
        for (int pair = vertex * actionCount; pair < (vertex + 1) * actionCount; pair++) {
            Row row = all[pair];
            if (row != null) {
                actions[pair] = row.value(later);
                read += 10 + row.targets().length;
            }
        }
        return read;
    }

    /** The same, and then the highest action gets a new row wherever one is due, until one stays highest. */
    void renew(Batch batch, Layer layer, Layer later) {
        update(batch, layer, later.values);
        int[][] due = new int[batch.jobs.size()][];
        context.pool().run(due.length, (worker, job) -> due[job] = dueIn(batch.jobs.get(job), layer));
        for (int[] pairs = Arrays.stream(due).flatMapToInt(Arrays::stream).toArray(); pairs.length > 0; ) {
            make(pairs, layer, later);
            pairs = adopt(pairs, layer, later.values);
        }
    }

    private int[] dueIn(Slice slice, Layer layer) {
        IntArrayList due = new IntArrayList(0);
        for (int place = slice.from; place < slice.to; place++) {
            addIfDue(slice.chart.vertex(place), layer, due);
        }
        return due.toArray();
    }

    private void addIfDue(int vertex, Layer layer, IntArrayList due) {
        if (rows.isDue(vertex, layer.best[vertex]) && layer.values[vertex] > floor) {
            due.add(layer.highest(vertex));
        }
    }

    private void make(int[] pairs, Layer layer, Layer later) {
        int known = mesh.charts().size();
        rows.make(pairs);
        for (Layer each : List.of(layer, later)) {
            each.grow();
            mesh.charts().subList(known, mesh.charts().size()).forEach(each::admit);
        }
    }

    /** Works out some pairs by their new rows, and gives those that are due next. */
    private int[] adopt(int[] pairs, Layer layer, double[] later) {
        IntArrayList due = new IntArrayList();
        @Nullable Row[] all = rows.all();
        for (int pair : pairs) {
            int vertex = pair / actionCount;
            layer.actions[pair] = Objects.requireNonNull(all[pair]).value(later);
            layer.settle(mesh.chartOf(vertex), vertex, all);
            addIfDue(vertex, layer, due);
        }
        return due.toArray();
    }
}
