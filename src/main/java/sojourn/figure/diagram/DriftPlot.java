package sojourn.figure.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;
import sojourn.figure.ChartAxes;
import sojourn.figure.ChartFigure;
import sojourn.figure.Figure;
import sojourn.figure.Style;
import sojourn.law.Law;
import sojourn.law.MatrixExponential;
import sojourn.law.Numbers;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.model.TimeUnits;
import sojourn.model.edit.ActionChoices;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;

/** How the probabilities of the states move while an action lasts, from one state. */
public final class DriftPlot {
    private static final int MOST_STATES = 120;
    private static final int MOST_CURVES = 7;
    private static final int STEPS = 120;

    /** Where the process can be: in a state, with the action still going on or ended by a jump. */
    private record Place(int state, boolean hasEnded) {}

    private final Model model;
    private final String title;
    private final List<Place> places = new ArrayList<>();

    /** The planned length of each setting, where it is a fixed time. */
    private final Map<String, Double> lengths = new LinkedHashMap<>();

    private final double[] times = new double[STEPS + 1];
    private final double[][] chances;

    private DriftPlot(PossibleMoves moves, Laws laws, List<Integer> actions, String name, int from) {
        model = laws.cells().model();
        title = "While " + name + " lasts, from " + model.states().name(from);
        double[][] rates = explore(moves, actions.get(0), from);
        double span = span(laws, actions, from, rates);
        MatrixExponential chain = new MatrixExponential(rates, new double[places.size()]);
        chances = new double[places.size()][STEPS + 1];
        double[] now = new double[places.size()];
        now[0] = 1;
        for (int step = 0; step <= STEPS; step++) {
            times[step] = span * step / STEPS;
            for (int place = 0; place < now.length; place++) {
                chances[place][step] = now[place];
            }
            now = chain.carry(now, span / STEPS);
        }
    }

    /**
     * @param choice see {@link ActionChoices}; where its actions have different rates, the first that leaves the state is drawn
     * @throws BadInputException saying why there is nothing to draw
     */
    public static Figure of(PossibleMoves moves, Laws laws, int choice, int from) {
        ActionChoices choices = ActionChoices.of(laws.cells().model());
        int first = choices.members(choice)
                .filter(action -> moves.jumps(action, from).stream().anyMatch(PossibleMoves.Move::isPossible))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "Once a rate leads out of the selected row's state, this shows how the probabilities move."));
        int wide = choice == Cell.ALL ? choices.widened(first) : choice;
        boolean shared = IntStream.range(
                        0, Math.min(MOST_STATES, laws.cells().model().states().count()))
                .allMatch(state -> choices.members(wide)
                                .mapToObj(action -> ratesOf(moves, action, state))
                                .distinct()
                                .count()
                        == 1);
        int shown = shared ? wide : first;
        DriftPlot plot =
                new DriftPlot(moves, laws, choices.members(shown).boxed().toList(), choices.name(shown), from);
        return new ChartFigure(plot.title, plot::chart, plot::data);
    }

    private static Map<Place, Double> ratesOf(PossibleMoves moves, int action, int from) {
        Map<Place, Double> rates = new LinkedHashMap<>();
        moves.jumps(action, from).stream()
                .filter(PossibleMoves.Move::isPossible)
                .forEach(jump -> rates.put(new Place(jump.cell().to(), moves.interrupts(jump.cell())), jump.value()));
        return rates;
    }

    /** Lists the places that can be reached, and gives the rates between them. */
    private double[][] explore(PossibleMoves moves, int action, int from) {
        List<Map<Place, Double>> rows = new ArrayList<>();
        places.add(new Place(from, false));
        while (rows.size() < places.size()) {
            Place place = places.get(rows.size());
            Map<Place, Double> row = place.hasEnded ? Map.of() : ratesOf(moves, action, place.state);
            if (row.values().stream().anyMatch(rate -> rate.isNaN())) {
                throw new BadInputException("A rate out of " + model.states().name(place.state) + " has no value.");
            }
            row.keySet().stream().filter(next -> !places.contains(next)).forEach(places::add);
            if (places.size() > MOST_STATES) {
                throw new BadInputException(
                        "The rates lead to more than " + MOST_STATES + " states, which are too many to plot.");
            }
            rows.add(row);
        }
        return rows.stream()
                .map(row -> places.stream()
                        .mapToDouble(to -> row.getOrDefault(to, 0.0))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** As long as the action nearly always lasts, or while it has no law, a few of the longest mean stay. */
    private double span(Laws laws, List<Integer> actions, int from, double[][] rates) {
        double longest = 0;
        for (int action : actions) {
            Law law = laws.at(Cell.move(action, from, Cell.ALL)).law();
            longest = law == null ? longest : Math.max(longest, law.quantile(0.99));
            if (law != null && law.variance() == 0 && actions.size() > 1) {
                lengths.put(model.actions().get(action), law.mean());
            }
        }
        return longest > 0
                ? longest
                : 3
                        / Arrays.stream(rates)
                                .mapToDouble(row -> Arrays.stream(row).sum())
                                .filter(rate -> rate > 0)
                                .min()
                                .orElse(1);
    }

    private String name(int place) {
        return model.states().name(places.get(place).state) + (places.get(place).hasEnded ? " (action ended)" : "");
    }

    private JFreeChart chart(Style style) {
        int[] drawn = IntStream.range(0, places.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        place -> -Arrays.stream(chances[place]).max().orElse(0)))
                .limit(MOST_CURVES)
                .mapToInt(place -> place)
                .sorted()
                .toArray();
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
        lines.setDrawSeriesLineAsPath(true);
        for (int i = 0; i < drawn.length; i++) {
            Place place = places.get(drawn[i]);
            data.addSeries(name(drawn[i]), new double[][] {times, chances[drawn[i]]});
            lines.setSeriesPaint(i, style.series(model.states().count() <= MOST_CURVES ? place.state : i));
            lines.setSeriesStroke(i, place.hasEnded ? Style.dashed(2) : Style.line(2));
        }
        lines.setDefaultToolTipGenerator((dataset, series, item) ->
                dataset.getSeriesKey(series) + ": " + Numbers.rounded(100 * dataset.getYValue(series, item), 3)
                        + "% after " + TimeUnits.amount(Numbers.rounded(times[item], 3), model.timeUnit()));
        NumberAxis time = ChartAxes.linear(
                "Time since the decision" + (model.timeUnit().isBlank() ? "" : " (" + model.timeUnit() + ")"));
        time.setRange(0, 1.02 * times[STEPS]);
        NumberAxis chance = ChartAxes.linear("Probability");
        chance.setRange(0, 1.04);
        XYPlot plot = new XYPlot(data, time, chance, lines);
        lengths.forEach((action, length) -> plot.addDomainMarker(marker(action, length, style)));
        String heading = title
                + (drawn.length < places.size()
                        ? " (the " + drawn.length + " likeliest of " + places.size() + ")"
                        : "");
        return new JFreeChart(heading, Style.TITLE, plot, true);
    }

    private static ValueMarker marker(String action, double length, Style style) {
        ValueMarker marker = new ValueMarker(length, style.muted(), Style.dashed(0.8));
        marker.setLabel(action);
        marker.setLabelFont(Style.SMALL);
        marker.setLabelPaint(style.muted());
        marker.setLabelBackgroundColor(style.background());
        marker.setLabelAnchor(RectangleAnchor.LEFT);
        marker.setLabelTextAnchor(TextAnchor.CENTER_RIGHT);
        return marker;
    }

    private Figure.Data data() {
        List<List<?>> rows = new ArrayList<>();
        for (int place = 0; place < places.size(); place++) {
            for (int step = 0; step <= STEPS; step++) {
                rows.add(List.of(name(place), times[step], chances[place][step]));
            }
        }
        return new Figure.Data(List.of("state", "time", "probability"), rows);
    }
}
