package sojourn.figure.laws;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sojourn.figure.Figure;
import sojourn.figure.Hits;
import sojourn.figure.Pen;
import sojourn.figure.Style;
import sojourn.law.Law;
import sojourn.model.BadInputException;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.StateSpace;
import sojourn.model.Table;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;

/** All the sojourn times or all the readings of a model, in panels that each hold laws the agent may have to tell apart. */
public final class LawFigure implements Figure {
    private static final int MOST_PANELS = 12;
    private static final int MOST_OBSERVED_VALUES = 8;

    private record Use(int from, int to, Law law) {}

    private final String title;
    private final List<LawPlot> panels;
    private final int leftOut;

    private LawFigure(String title, Model model, Table<LawSpec> table, Map<List<Curve>, List<String>> groups) {
        if (groups.isEmpty()) {
            throw new BadInputException("the model has no " + title.toLowerCase(Locale.ROOT) + " to draw");
        }
        this.title = title;
        panels = groups.entrySet().stream()
                .limit(MOST_PANELS)
                .map(group -> LawPlot.of(
                        groups.size() == 1
                                        && model.actions().size() > 1
                                        && group.getValue().equals(model.actions())
                                ? title + ", for every action"
                                : Curve.nameFor(group.getValue()),
                        model,
                        table,
                        group.getKey()))
                .toList();
        leftOut = groups.size() - panels.size();
    }

    /**
     * A panel for each action, or for each of its observed values where the time says something about hidden ones.
     *
     * @throws BadInputException if no possible move has a sound law
     */
    public static LawFigure times(Model model, List<Integer> actions) {
        PossibleMoves moves = new PossibleMoves(model);
        Laws laws = new Laws(model, Table.SOJOURN_TIMES);
        StateSpace states = model.states();
        Map<List<Curve>, List<String>> groups = new LinkedHashMap<>();
        for (int action : actions) {
            List<Use> uses = new ArrayList<>();
            for (int from = 0; from < states.count(); from++) {
                for (Cell move : moves.timed(action, from).stream()
                        .filter(PossibleMoves.Move::isPossible)
                        .map(PossibleMoves.Move::cell)
                        .toList()) {
                    Law law = laws.at(move).law();
                    if (law != null) {
                        uses.add(new Use(from, move.to() == Cell.ALL ? from : move.to(), law));
                    }
                }
            }
            addPanels(groups, model.actions().get(action), uses, states);
        }
        return new LawFigure("Sojourn times", model, Table.SOJOURN_TIMES, groups);
    }

    private static void addPanels(
            Map<List<Curve>, List<String>> groups, String action, List<Use> uses, StateSpace states) {
        if (uses.stream().map(Use::law).distinct().limit(2).count() < 2) {
            add(groups, action, uses.stream().limit(1).toList(), use -> "every move", states);
            return;
        }
        Map<String, List<Use>> byObserved = uses.stream()
                .collect(Collectors.groupingBy(
                        use -> states.observedName(use.from), LinkedHashMap::new, Collectors.toList()));
        if (byObserved.values().stream().allMatch(LawFigure::shareOneLaw)) {
            add(groups, action, uses, use -> states.observedName(use.from), states);
            return;
        }
        boolean byArrival = !uses.stream().collect(Collectors.groupingBy(Use::from)).values().stream()
                .allMatch(LawFigure::shareOneLaw);
        boolean apart = byObserved.size() > 1 && byObserved.size() <= MOST_OBSERVED_VALUES;
        Function<Use, String> name = use -> byArrival
                ? states.name(use.from) + " → " + states.name(use.to)
                : apart ? states.hiddenName(use.from) : states.name(use.from);
        if (apart) {
            Map<List<Curve>, List<String>> alike = new LinkedHashMap<>();
            byObserved.forEach((observed, some) -> add(alike, observed, some, name, states));
            alike.forEach((curves, observed) -> groups.computeIfAbsent(curves, same -> new ArrayList<>())
                    .add(alike.size() == 1 ? action : action + " from " + Curve.nameFor(observed)));
        } else {
            add(groups, action, uses, name, states);
        }
    }

    private static boolean shareOneLaw(List<Use> uses) {
        return uses.stream().allMatch(use -> use.law.equals(uses.get(0).law));
    }

    /**
     * A panel for each action, with the law of the reading in each state. Actions that agree share one.
     *
     * @throws BadInputException if the model has no numeric reading with a sound law
     */
    public static LawFigure readings(Model model, List<Integer> actions) {
        Laws laws = new Laws(model, Table.READINGS);
        Map<List<Curve>, List<String>> groups = new LinkedHashMap<>();
        for (int action : model.observations().isNumeric() ? actions : List.<Integer>of()) {
            List<Use> uses = new ArrayList<>();
            for (int to = 0; to < model.states().count(); to++) {
                Law law = laws.at(Cell.move(action, Cell.ALL, to)).law();
                if (law != null) {
                    uses.add(new Use(to, to, law));
                }
            }
            add(groups, model.actions().get(action), uses, use -> model.states().name(use.to), model.states());
        }
        return new LawFigure("Numeric readings", model, Table.READINGS, groups);
    }

    private static void add(
            Map<List<Curve>, List<String>> groups,
            String panel,
            List<Use> uses,
            Function<Use, String> name,
            StateSpace states) {
        Map<Law, List<Use>> byLaw =
                uses.stream().collect(Collectors.groupingBy(Use::law, LinkedHashMap::new, Collectors.toList()));
        List<Curve> numbered = new ArrayList<>();
        byLaw.forEach((law, sharing) -> numbered.add(
                new Curve(Curve.nameFor(sharing.stream().map(name).distinct().toList()), law, numbered.size(), false)));
        List<Curve> curves = Curve.inColoursOf(
                byLaw.values().stream().map(sharing -> sharing.get(0).from).toList(), states, numbered);
        if (!curves.isEmpty()) {
            groups.computeIfAbsent(curves, same -> new ArrayList<>()).add(panel);
        }
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Dimension size() {
        return panels.size() == 1 ? new Dimension(560, 340) : new Dimension(340 * columns(), 240 * rows());
    }

    private int columns() {
        return panels.size() <= 4 ? Math.min(2, panels.size()) : 3;
    }

    private int rows() {
        return (panels.size() + columns() - 1) / columns();
    }

    @Override
    public Hits draw(Graphics2D g, Rectangle2D area, Style style) {
        if (leftOut > 0) {
            new Pen(g, style)
                    .small()
                    .text(leftOut + " more panels are left out", area.getCenterX(), area.getMaxY() - 8, Pen.CENTRE);
        }
        double width = area.getWidth() / columns();
        double height = (area.getHeight() - (leftOut > 0 ? 16 : 0)) / rows();
        List<Hits> hits = new ArrayList<>();
        for (int i = 0; i < panels.size(); i++) {
            int row = i / columns();
            hits.add(panels.get(i)
                    .draw(
                            g,
                            new Rectangle2D.Double(
                                    area.getX() + i % columns() * width, area.getY() + row * height, width, height),
                            style));
        }
        return Hits.firstOf(hits);
    }

    @Override
    public Data data() {
        return new Data(
                Stream.concat(Stream.of("panel"), LawPlot.HEADER.stream()).toList(),
                panels.stream()
                        .flatMap(panel -> panel.data().rows().stream()
                                .map(row -> Stream.<Object>concat(Stream.of(panel.title()), row.stream())
                                        .toList()))
                        .toList());
    }
}
