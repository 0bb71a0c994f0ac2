package sojourn.figure.diagram;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.LayeringStrategy;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.alg.layered.options.WrappingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * A directed graph laid out from left to right by ELK. Nodes and routes are in the order in which they were given, and
 * only links to an earlier node run backwards.
 */
public record GraphLayout(double width, double height, List<Rectangle2D> nodes, List<Route> routes) {
    /** The room that a node or a label needs. */
    public record Size(double width, double height) {}

    /** An edge between two nodes, by their indices. */
    public record Link(int from, int to, Size label) {}

    /** Where an edge runs, and where its label goes: on the line, so it needs a background. */
    public record Route(Path2D path, Rectangle2D label) {}

    /**
     * Lays a graph out. ELK keeps shared state, so graphs take turns.
     *
     * @param columns a rising number for each node, to keep the nodes that share one together; or empty
     */
    public static synchronized GraphLayout of(List<Size> sizes, List<Link> links, List<Integer> columns) {
        return layOut(emptyGraph(), sizes, links, columns);
    }

    /** Breaks a long graph into rows, like text, to fill a room of about the given shape. It gives nothing where ELK loses the end of an edge that spans rows. */
    static synchronized Optional<GraphLayout> wrapped(List<Size> sizes, List<Link> links, Size room) {
        ElkNode graph = emptyGraph();
        graph.setProperty(LayeredOptions.WRAPPING_STRATEGY, WrappingStrategy.MULTI_EDGE);
        // ELK cannot wrap splines.
        graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
        // Its estimate leaves out the labels and loops above each row.
        graph.setProperty(LayeredOptions.ASPECT_RATIO, 3 * room.width / room.height);
        GraphLayout layout = layOut(graph, sizes, links, List.of());
        boolean whole = graph.getContainedEdges().stream().allMatch(edge -> {
            ElkEdgeSection section = edge.getSections().get(0);
            return touches(edge.getSources().get(0), section.getStartX(), section.getStartY())
                    && touches(edge.getTargets().get(0), section.getEndX(), section.getEndY());
        });
        return whole ? Optional.of(layout) : Optional.empty();
    }

    private static boolean touches(ElkShape node, double x, double y) {
        return bounds(node).intersects(x - 0.5, y - 0.5, 1, 1);
    }

    private static GraphLayout layOut(ElkNode graph, List<Size> sizes, List<Link> links, List<Integer> columns) {
        graph.setProperty(LayeredOptions.PARTITIONING_ACTIVATE, !columns.isEmpty());
        graph.setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, columns.isEmpty());
        List<ElkNode> nodes = new ArrayList<>();
        for (Size size : sizes) {
            ElkNode node = ElkGraphUtil.createNode(graph);
            node.setDimensions(size.width, size.height);
            if (!columns.isEmpty()) {
                node.setProperty(LayeredOptions.PARTITIONING_PARTITION, columns.get(nodes.size()));
            }
            nodes.add(node);
        }
        List<ElkEdge> edges = new ArrayList<>();
        for (Link link : links) {
            // Every edge is handed over pointing forwards, so that ELK has no cycle to break in its own way.
            ElkEdge edge = ElkGraphUtil.createSimpleEdge(
                    nodes.get(Math.min(link.from, link.to)), nodes.get(Math.max(link.from, link.to)));
            ElkLabel label = ElkGraphUtil.createLabel("label", edge);
            label.setDimensions(link.label.width, link.label.height);
            label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, link.from != link.to);
            edges.add(edge);
        }
        new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());
        return new GraphLayout(
                graph.getWidth(),
                graph.getHeight(),
                nodes.stream().map(GraphLayout::bounds).toList(),
                IntStream.range(0, links.size())
                        .mapToObj(i -> route(edges.get(i), links.get(i).from > links.get(i).to))
                        .toList());
    }

    private static ElkNode emptyGraph() {
        // This registers the options' default values.
        LayoutMetaDataService.getInstance();
        ElkNode graph = ElkGraphUtil.createGraph();
        graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.SPLINES);

        graph.setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.NODES_AND_EDGES);
        graph.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        graph.setProperty(LayeredOptions.LAYERING_STRATEGY, LayeringStrategy.LONGEST_PATH_SOURCE);
        graph.setProperty(LayeredOptions.PADDING, new ElkPadding(10));
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 12.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 7.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 9.0);
        graph.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 16.0);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 14.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 5.0);
        graph.setProperty(LayeredOptions.SPACING_COMPONENT_COMPONENT, 22.0);
        return graph;
    }

    private static Rectangle2D bounds(ElkShape shape) {
        return new Rectangle2D.Double(shape.getX(), shape.getY(), shape.getWidth(), shape.getHeight());
    }

    /** The bend points of a spline are the control points of its pieces. */
    private static Route route(ElkEdge edge, boolean backwards) {
        ElkEdgeSection section = edge.getSections().get(0);
        List<Point2D> points = new ArrayList<>(List.of(new Point2D.Double(section.getStartX(), section.getStartY())));
        section.getBendPoints().forEach(bend -> points.add(new Point2D.Double(bend.getX(), bend.getY())));
        points.add(new Point2D.Double(section.getEndX(), section.getEndY()));
        if (backwards) {
            Collections.reverse(points);
        }
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).getX(), points.get(0).getY());
        boolean curved = edge.getContainingNode().getProperty(LayeredOptions.EDGE_ROUTING) == EdgeRouting.SPLINES;
        for (int i = 1; !curved && i < points.size(); i++) {
            path.lineTo(points.get(i).getX(), points.get(i).getY());
        }
        for (int i = 1; curved && i < points.size(); i += 3) {
            Point2D first = points.get(i);
            Point2D second = points.get(Math.min(i + 1, points.size() - 1));
            Point2D end = points.get(Math.min(i + 2, points.size() - 1));
            path.curveTo(first.getX(), first.getY(), second.getX(), second.getY(), end.getX(), end.getY());
        }
        return new Route(path, bounds(edge.getLabels().get(0)));
    }
}
