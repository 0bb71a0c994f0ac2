package sojourn.ui.play;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.dynamics.Belief;
import sojourn.dynamics.Dynamics;
import sojourn.figure.play.Phrases;
import sojourn.io.table.CsvOutput;
import sojourn.io.table.NumberColumn;
import sojourn.io.table.TextTable;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.model.Observations;
import sojourn.model.StateSpace;
import sojourn.policy.Policy;
import sojourn.policy.simulation.episode.Experience;

/** A log as a table: the columns action, time and observation, and one for each observed variable. */
final class LogTable {
    private static final List<String> ACTION = List.of("action", "action taken");
    private static final List<String> TIME = List.of("time", "elapsed time", "elapsed", "sojourn time", "duration");
    private static final List<String> OBSERVATION = List.of("observation", "reading");
    private static final Pattern UNIT = Pattern.compile("\\s*[(\\[](.*)[)\\]]$");

    private static final int MOST_BELIEF_COLUMNS = 100;

    private LogTable() {}

    /**
     * The entries of a text. Other columns are passed over.
     *
     * @throws BadInputException if a column that the model needs is missing
     */
    static List<Entry> read(String text, Dynamics dynamics) {
        Model model = dynamics.model();
        List<String> places = placeHeadings(model);
        Set<String> known = Stream.of(ACTION, TIME, OBSERVATION, places)
                .flatMap(List::stream)
                .map(LogTable::plain)
                .collect(Collectors.toSet());
        TextTable table = TextTable.read(text, heading -> known.contains(plain(heading)));
        TextTable.Row header = table.header();
        boolean timeTells =
                model.timeObserved() && dynamics.lawGroups().stream().anyMatch(group -> group.size() > 1);
        int action = column(header, ACTION, true);
        int time = column(header, TIME, timeTells);
        int observation = column(header, OBSERVATION, !model.observations().equals(Observations.NONE));
        List<Integer> place = places.stream()
                .map(name -> column(header, List.of(name), false))
                .toList();
        requireUnit(header, time, model.timeUnit());
        Function<TextTable.Row, String> times = numbers(text, table, time);
        Function<TextTable.Row, String> seen = model.observations() instanceof Observations.Reading
                ? numbers(text, table, observation)
                : row -> cell(row, observation);
        List<Entry> entries = new ArrayList<>();
        for (TextTable.Row row : table.rows()) {
            if (row.cells().size() > header.cells().size()) {
                throw new BadInputException(
                        "line " + row.line() + ": has " + row.cells().size() + " cells, but the header has "
                                + header.cells().size());
            }

            entries.add(new Entry(
                    row.line(),
                    cell(row, action),
                    times.apply(row),
                    seen.apply(row),
                    place.stream().map(column -> cell(row, column)).toList()));
        }
        if (entries.isEmpty()) {
            throw new BadInputException("has no rows below its header");
        }
        return entries;
    }

    /** The entries as typed, each with the belief after it and the policy's next action. It reads back as it was. */
    static String write(Policy policy, List<Entry> entries, Experience experience) {
        Dynamics dynamics = policy.dynamics();
        Phrases phrases = new Phrases(dynamics);
        int shown = dynamics.hiddenCount(0) <= MOST_BELIEF_COLUMNS ? dynamics.hiddenCount(0) : 0;
        List<String> header = new ArrayList<>(List.of(ACTION.get(0), TIME.get(0), OBSERVATION.get(0)));
        header.addAll(placeHeadings(policy.model()));
        IntStream.range(0, shown).forEach(hidden -> header.add("belief in " + dynamics.hiddenName(0, hidden)));
        header.add("next action");
        boolean isNumeric = policy.model().observations() instanceof Observations.Reading;
        List<Belief> beliefs = experience.beliefs();
        List<List<Object>> rows = new ArrayList<>();
        int decision = 0;
        for (Entry entry : entries) {
            decision += entry.isStart() ? 0 : 1;
            Belief belief = beliefs.get(decision);
            List<Object> row = new ArrayList<>(List.of(
                    entry.action(),
                    entry.time().replace(',', '.'),
                    isNumeric ? entry.observation().replace(',', '.') : entry.observation()));
            row.addAll(EntryReader.place(dynamics, belief.observed()));
            Arrays.stream(belief.dense(dynamics.hiddenCount(0))).limit(shown).forEach(row::add);
            boolean over = decision == experience.size() && experience.isAtHorizon();
            row.add(
                    over
                            ? ""
                            : policy.decide(belief, decision)
                                    .map(next -> phrases.action(next.action()))
                                    .orElse(""));
            rows.add(row);
        }
        return CsvOutput.text(header, rows);
    }

    /** A variable that is called like one of the fixed columns gets a heading of its own. */
    private static List<String> placeHeadings(Model model) {
        return EntryReader.observedVariables(model).stream()
                .map(StateSpace.Variable::name)
                .map(name -> Stream.of(ACTION, TIME, OBSERVATION).anyMatch(fixed -> fixed.contains(plain(name)))
                        ? "new " + name
                        : name)
                .toList();
    }

    private static int column(TextTable.Row header, List<String> names, boolean needed) {
        int[] found = IntStream.range(0, header.cells().size())
                .filter(column -> names.stream().map(LogTable::plain).anyMatch(plain(header.cell(column))::equals))
                .toArray();
        if (found.length > 1) {
            throw new BadInputException("line " + header.line() + ": both \"" + header.cell(found[0]) + "\" and \""
                    + header.cell(found[1]) + "\" could be the column \"" + names.get(0) + "\"; rename one");
        }
        if (found.length == 0 && needed) {
            throw new BadInputException("line " + header.line() + ": there is no column \"" + names.get(0)
                    + "\"; the header has " + String.join(", ", header.cells()));
        }
        return found.length == 0 ? -1 : found[0];
    }

    private static void requireUnit(TextTable.Row header, int column, String unit) {
        Matcher given = UNIT.matcher(cell(header, column));
        if (given.find() && !unit.isEmpty() && !isSameUnit(plain(given.group(1)), plain(unit))) {
            throw new BadInputException("line " + header.line() + ": the times are in \"" + given.group(1)
                    + "\", but the model's are in \"" + unit + "\"");
        }
    }

    /** Reads a column's cells with their numbers written plainly. Only semicolons are sure to go with a decimal comma. */
    private static Function<TextTable.Row, String> numbers(String text, TextTable table, int column) {
        return column < 0 ? row -> "" : new NumberColumn(table, column, text.contains(";") ? ';' : ',')::plain;
    }

    private static boolean isSameUnit(String one, String other) {
        return one.startsWith(other) || other.startsWith(one);
    }

    private static String cell(TextTable.Row row, int column) {
        return column < 0 ? "" : row.cell(column);
    }

    /** Like {@code elapsed time} for {@code Elapsed_Time (min)}. */
    private static String plain(String heading) {
        return UNIT.matcher(heading.strip())
                .replaceAll("")
                .replaceAll("[_\\s]+", " ")
                .toLowerCase(Locale.ROOT);
    }
}
