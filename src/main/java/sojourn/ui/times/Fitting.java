package sojourn.ui.times;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import sojourn.io.FileAccess;
import sojourn.io.table.DurationTable;
import sojourn.law.Numbers;
import sojourn.law.fit.Fit;
import sojourn.law.fit.Moments;
import sojourn.law.fit.Ranking;
import sojourn.law.fit.Sample;
import sojourn.model.BadInputException;
import sojourn.model.LawSpec;
import sojourn.model.edit.LawShapes;
import sojourn.ui.common.Job;
import sojourn.ui.common.Tasks;

/** The view model of the {@link FitView}: reads logged values and ranks the laws that fit them, in the background. */
final class Fitting {
    /**
     * What came of the last text.
     *
     * @param columns the columns of numbers that it has
     * @param ranking null if there is none, and then {@code words} says why
     */
    record Result(
            List<String> columns, int column, @Nullable Ranking ranking, String words) {
        static final Result NONE = new Result(List.of(), 0, null, "");
    }

    private final Tasks tasks;
    private final boolean forReadings;
    private final ReadOnlyObjectWrapper<Result> result = new ReadOnlyObjectWrapper<>(Result.NONE);
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private Supplier<String> source = () -> "";
    private @Nullable Job job;

    Fitting(Tasks tasks, boolean forReadings) {
        this.tasks = tasks;
        this.forReadings = forReadings;
    }

    void read(String text) {
        source = () -> text;
        chooseColumn(0);
    }

    void read(Path file) {
        source = () -> FileAccess.read(file, text -> text);
        chooseColumn(0);
    }

    void chooseColumn(int column) {
        cancel();
        busy.set(true);
        Supplier<String> text = source;
        job = tasks.run(
                "Fitting",
                running -> fit(text, column, running),
                this::finish,
                failure -> finish(new Result(List.of(), 0, null, "The fit failed: " + failure)));
    }

    void cancel() {
        if (job != null) {
            job.cancel();
        }
    }

    private void finish(Result outcome) {
        result.set(outcome);
        busy.set(false);
    }

    private Result fit(Supplier<String> from, int column, Job running) {
        List<String> columns = List.of();
        try {
            String text = from.get();
            if (text.isBlank()) {
                return Result.NONE;
            }
            DurationTable table = DurationTable.read(text);
            columns = table.columns();
            int chosen = Math.min(column, columns.size() - 1);
            Sample sample = table.sample(chosen, forReadings);
            String under = table.heading(chosen).isEmpty() ? "" : " under \"" + table.heading(chosen) + "\",";
            String censoring = table.censoringColumn()
                    .filter(heading -> !heading.isEmpty())
                    .map(heading -> ", going by \"" + heading + "\"")
                    .orElse("");
            return new Result(
                    columns,
                    chosen,
                    Ranking.of(sample, forReadings, running::isRequested),
                    String.format(
                            Locale.ROOT,
                            "%,d values%s from %s to %s; %s cut short%s.",
                            sample.size(),
                            under,
                            Numbers.brief(sample.min()),
                            Numbers.brief(sample.max()),
                            sample.cutShort().length == 0
                                    ? "none"
                                    : String.format(Locale.ROOT, "%,d", sample.cutShort().length),
                            censoring));
        } catch (BadInputException | IllegalArgumentException e) {
            return new Result(columns, column, null, StringUtils.capitalize(String.valueOf(e.getMessage())));
        }
    }

    /** A fit as it would be written into the model. */
    static LawSpec spec(Fit fit) {
        return LawShapes.rounded(
                fit.family(),
                fit.parameters().stream().mapToDouble(Double::doubleValue).toArray(),
                Moments.of(fit.law()),
                4);
    }

    /** Which families have no fit, and why; empty if all have one. */
    static String leftOut(Ranking ranking) {
        Map<String, String> byReason = ranking.leftOut().entrySet().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getValue,
                        LinkedHashMap::new,
                        Collectors.mapping(entry -> entry.getKey().key(), Collectors.joining(", "))));
        return byReason.entrySet().stream()
                .map(entry -> "Not fitted: " + entry.getValue() + " (" + entry.getKey() + ").")
                .collect(Collectors.joining(" "));
    }

    ReadOnlyObjectProperty<Result> resultProperty() {
        return result.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty busyProperty() {
        return busy.getReadOnlyProperty();
    }
}
