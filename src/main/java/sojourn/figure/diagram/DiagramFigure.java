package sojourn.figure.diagram;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sojourn.figure.Figure;
import sojourn.figure.Hits;
import sojourn.figure.Pen;
import sojourn.figure.Style;
import sojourn.law.Law;
import sojourn.model.BadInputException;
import sojourn.model.Model;
import sojourn.model.StateSpace;
import sojourn.model.Table;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Laws;
import sojourn.model.edit.PossibleMoves;

/**
 * State-transition diagrams, one under another and at one scale. What is pointed at is an {@link ActionGraph.State} or
 * an {@link ActionGraph.Arrow}.
 *
 * @param chosen the move to light up
 * @param unreached tells the states to mark as never reached
 */
public record DiagramFigure(List<ActionGraph> graphs, PossibleMoves.@Nullable Link chosen, IntPredicate unreached)
        implements Figure {
    private static final int MOST_ACTIONS = 8;
    private static final double HEADING = 28;
    private static final double CAPTION = 20;
    private static final double LARGEST_SCALE = 1.5;

    /**
     * A diagram for each of the first few of some actions, around the state {@code centre} where the whole cannot be read.
     *
     * @throws BadInputException if there are no states or no actions
     */
    public static DiagramFigure of(Model model, List<Integer> actions, int centre) {
        if (model.states().count() == 0 || actions.isEmpty()) {
            throw new BadInputException("a diagram needs at least one state and one action");
        }
        PossibleMoves moves = new PossibleMoves(model);
        Laws laws = new Laws(model, Table.SOJOURN_TIMES);
        return new DiagramFigure(
                actions.stream()
                        .limit(MOST_ACTIONS)
                        .map(action -> ActionGraph.of(moves, laws, action, centre))
                        .toList(),
                null,
                state -> false);
    }

    @Override
    public String title() {
        return graphs.size() == 1 ? "Transitions of " + graphs.get(0).title() : "Transition diagrams";
    }

    @Override
    public Dimension size() {
        return new Dimension((int) Math.max(400, Math.ceil(widest())), (int)
                Math.ceil(heights() + HEADING * graphs.size() + CAPTION));
    }

    private double widest() {
        return graphs.stream()
                .mapToDouble(graph -> graph.layout().width())
                .max()
                .orElse(1);
    }

    private double heights() {
        return graphs.stream().mapToDouble(graph -> graph.layout().height()).sum();
    }

    @Override
    public Hits draw(Graphics2D g, Rectangle2D area, Style style) {
        Pen pen = new Pen(g, style);
        double room = Math.max(1, area.getHeight() - HEADING * graphs.size() - CAPTION);
        double scale = Math.min(LARGEST_SCALE, Math.min(area.getWidth() / widest(), room / heights()));
        double y = area.getY() + (room - scale * heights()) / 2;
        List<Hits> hits = new ArrayList<>();
        for (ActionGraph graph : graphs) {
            pen.heading(graph.title(), new Rectangle2D.Double(area.getX(), y + 7, area.getWidth(), HEADING));
            double left = area.getCenterX() - scale * graph.layout().width() / 2;
            double top = y + HEADING;
            Graphics2D inner = (Graphics2D) g.create();
            inner.translate(left, top);
            inner.scale(scale, scale);
            Hits own = new GraphPainter(graph, unreached, inner, style).paint(chosen);
            inner.dispose();
            hits.add(point -> own.at(new Point2D.Double((point.getX() - left) / scale, (point.getY() - top) / scale)));
            y = top + scale * graph.layout().height();
        }
        pen.small().text(pen.small().fit(caption(), area.getWidth()), area.getCenterX(), y + CAPTION / 2, Pen.CENTRE);
        return Hits.firstOf(hits);
    }

    private boolean has(PossibleMoves.Kind kind) {
        return graphs.stream()
                .flatMap(graph -> graph.arrows().stream())
                .anyMatch(arrow -> arrow.move().kind() == kind);
    }

    private String caption() {
        int actions = graphs.get(0).model().actions().size();
        return (has(PossibleMoves.Kind.JUMP)
                        ? "Rates act while the action lasts, and a dotted jump is unseen; probabilities act when it ends"
                        : "On each arrow: its probability, and its mean time ± standard deviation")
                + (graphs.stream()
                                .flatMap(graph -> graph.states().stream())
                                .anyMatch(state -> unreached.test(state.index()))
                        ? "; a dashed state is never reached"
                        : "")
                + (graphs.size() > 1 && graphs.size() < actions
                        ? "; " + graphs.size() + " of " + actions + " actions"
                        : "");
    }

    @Override
    public Data data() {
        List<String> header =
                new ArrayList<>(List.of("action", "from", "to", "probability", "mean time", "standard deviation"));
        if (has(PossibleMoves.Kind.JUMP) || has(PossibleMoves.Kind.DEADLINE)) {
            header.addAll(List.of("rate", "ends the action", "deadline"));
        }
        List<List<?>> rows = new ArrayList<>();
        for (ActionGraph graph : graphs) {
            StateSpace states = graph.model().states();
            for (ActionGraph.Arrow arrow : graph.arrows()) {
                PossibleMoves.Kind kind = arrow.move().kind();
                double value = arrow.move().value();
                Law law =
                        kind == PossibleMoves.Kind.TRANSITION ? arrow.outcome().law() : null;
                Cell cell = arrow.move().cell();
                rows.add(List.of(
                                graph.model().actions().get(graph.action()),
                                states.name(cell.from()),
                                states.name(cell.to()),
                                kind == PossibleMoves.Kind.TRANSITION ? value : Double.NaN,
                                law == null ? Double.NaN : law.mean(),
                                law == null ? Double.NaN : Math.sqrt(law.variance()),
                                kind == PossibleMoves.Kind.JUMP ? value : Double.NaN,
                                arrow.endsAction() ? "yes" : "no",
                                kind == PossibleMoves.Kind.DEADLINE ? value : Double.NaN)
                        .subList(0, header.size()));
            }
        }
        return new Data(header, rows);
    }
}
