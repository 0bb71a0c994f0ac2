package sojourn.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.robot.Motion;
import sojourn.Models;
import sojourn.model.Model;
import sojourn.model.Quantity;
import sojourn.model.Table;
import sojourn.model.edit.Cell;
import sojourn.model.edit.Cells;
import sojourn.model.edit.Field;
import sojourn.ui.WindowTest;
import sojourn.ui.editor.grid.Grid;
import sojourn.ui.shell.PageId;

/** The editor as a user meets it: by keyboard, mouse and paste. */
class EditorWindowTest extends WindowTest {
    private static final List<String> TRAFFIC = List.of("low", "medium", "high");
    private static final int[][] BUS_MINUTES = {{5, 5, 10}, {5, 10, 25}, {5, 10, 25}, {5, 20, 45}};
    private static final int[] BIKE_MINUTES = {30, 25, 20, 12};

    @Test
    void buildsTheBusModelFromNothingSolvesSavesAndReopensIt(@TempDir Path folder) {
        shortcut(KeyCode.N);
        click("#discount");
        keys("0,02\n");

        click("#go-states");
        click("State variables");
        keys("stop\n0, 1, 2, 3, 4\n");
        click("#observed-0");
        click("#add-variable");
        keys("traffic\n");
        paste(String.join("\r\n", TRAFFIC));

        click("#go-actions");
        clickCell("#actions", 0, 0);
        keys("bus\nbike\n");

        click("#go-overview");
        clickCell("#parameters", 0, 0);
        keys("regularity\t10\n");
        selectCells("#start", 0, 0, 2, 0);
        click("Start in selected");

        enterTransitions();
        enterTimes();

        click("#go-rewards");
        click("All actions");
        selectCells("#rewards", 12, 0, 14, 0);
        keys("100");
        shortcut(KeyCode.ENTER);

        assertSolvesToTheKnownValue();
        Model built = fromFx(workspace::model);
        assertThat(built.states()).isEqualTo(Models.reference("bus").states());
        Path file = folder.resolve("my bus.posmdp");
        willChoose(file);
        shortcut(KeyCode.S);
        shortcut(KeyCode.N);
        assertThat(fromFx(workspace::model).actions()).isEmpty();
        willChoose(file);
        shortcut(KeyCode.O);
        assertThat(fromFx(workspace::model)).isEqualTo(built);
        assertSolvesToTheKnownValue();
    }

    private void enterTransitions() {
        click("#go-transitions");
        clickCell("#transitions", 0, 3);
        paste(IntStream.range(0, 12)
                .mapToObj(row -> "\t".repeat(row) + 1 + "\t".repeat(11 - row) + "\r\n")
                .collect(Collectors.joining()));
        click("Rules");
        clickCell("#transitions-rules", 12, 0);
        paste(IntStream.range(0, 4)
                .mapToObj(stop -> "bike\t" + stop + "/*\t4/=\t1\n")
                .collect(Collectors.joining()));
        click("Matrix");
        click("All actions");
        selectCells("#transitions", 12, 0, 14, 2);
        keys("1/3");
        shortcut(KeyCode.ENTER);
    }

    private void enterTimes() {
        StringBuilder rules = new StringBuilder("*\t4/*\t*\t455\n");
        for (int stop = 0; stop < 4; stop++) {
            rules.append("bike\t%d/*\t*\t%d\n".formatted(stop, BIKE_MINUTES[stop]));
            for (int traffic = 0; traffic < 3; traffic++) {
                rules.append("bus\t%d/%s\t*\tinverse-gaussian(%d, regularity*%<d^2)\n"
                        .formatted(stop, TRAFFIC.get(traffic), BUS_MINUTES[stop][traffic]));
            }
        }
        click("#go-sojourn-times");
        click("Rules");
        clickCell("#sojournTimes-rules", 0, 0);
        paste(rules.toString());
    }

    private void assertSolvesToTheKnownValue() {
        assertThat(fromFx(() -> workspace.check().orElseThrow().problems())).isEmpty();
        click("#solve");
        double known = Models.answers().stream()
                .filter(answer -> answer.name().equals("bus"))
                .findFirst()
                .orElseThrow()
                .value();
        assertThat(fromFx(() -> workspace.policy().orElseThrow().value())).isCloseTo(known, withinPercentage(0.1));
    }

    @Test
    void aBadCellKeepsItsTextAndSaysWhy() {
        Model bus = Models.reference("bus");
        open(bus, PageId.TRANSITIONS);
        clickCell("#transitions", 1, 4);
        keys("1/regularty\n");
        assertThat(textOf(".cell-message")).contains("did you mean \"regularity\"");
        assertThat(fromFx(workspace::model)).isEqualTo(bus);

        keys("0.5\t0.25\n");
        assertThat(textOf(".cell-description")).startsWith("0/high → 1/medium");
        assertThat(textOf(".total.error")).isEqualTo("0.75");
        type(KeyCode.UP);
        push(KeyCode.SHIFT, KeyCode.RIGHT);
        shortcut(KeyCode.C);
        assertThat(fromFx(() -> Clipboard.getSystemClipboard().getString())).matches("0[.,]5\t0[.,]25\n");
        type(KeyCode.DELETE);
        assertThat(textOf(".total.error")).isEqualTo("0");
        shortcut(KeyCode.V);
        assertThat(textOf(".total.error")).isEqualTo("0.75");
    }

    @Test
    void aProblemLeadsToItsCellAndIsFixedAtAClick() {
        Model broken = Cells.of(Models.reference("bus"), Field.probability(Table.TRANSITIONS))
                .set(Map.of(Cell.move(1, 7, 13), Quantity.of(0.9)));
        open(broken, PageId.PROBLEMS);
        click("adds up to 0.9");
        assertThat(textOf(".cell-description")).startsWith("2/medium → 4/medium:  0.9");
        click("#go-problems");
        click("Normalise");
        assertThat(fromFx(workspace::model)).isEqualTo(Models.reference("bus"));
        assertThat(find("No problems")).isNotNull();
    }

    @Test
    void theOverviewAndTheObservationsAreSavedAsTyped() {
        open(Models.of("'states': ['good', 'worn'], 'actions': ['run']"), PageId.OVERVIEW);
        click("#model-name");
        keys("Pump\th\t");
        click("#discount-form");
        type(KeyCode.DOWN, KeyCode.ENTER);
        click("#discount");
        keys("35\n");
        click("Least cost");
        click("#horizon");
        keys("2.5\n");
        assertThat(find("This must be a whole number from 1 to 100000.")).isNotNull();
        type(KeyCode.ESCAPE);
        keys("4");
        click("#time-observed");

        click("#go-observations");
        clickCell("#observations", 0, 0);
        keys("hum\nknock\n");
        click("At the start");
        clickCell("#initialObservationProbabilities", 1, 0);
        click("Identity");

        click("#go-actions");
        clickCell("#forbidden", 1, 0);
        type(KeyCode.SPACE);
        assertThat(fromFx(workspace::model)).isEqualTo(Models.of("""
                'name': 'Pump', 'timeUnit': 'h', 'states': ['good', 'worn'], 'actions': ['run'], 'objective': 'cost',
                'observations': ['hum', 'knock'], 'discountRate': 'ln(2)/35', 'horizon': 4, 'timeObserved': false,
                'forbidden': [{'action': 'run', 'from': 'worn'}],
                'initialObservationProbabilities': [{'state': 'worn', 'observation': 'knock', 'probability': 1}]"""));
    }

    private Node find(String query) {
        settle();
        return fromFx(() -> from(stage.getScene().getRoot())
                .lookup(query)
                .match(EditorWindowTest::isShown)
                .query());
    }

    private static boolean isShown(Node node) {
        return node == null || (node.isVisible() && isShown(node.getParent()));
    }

    private String textOf(String query) {
        return fromFx(((Labeled) find(query))::getText);
    }

    private void click(String query) {
        Node node = find(query);
        clickOn(node, Motion.DIRECT);
        settle();
    }

    private void clickCell(String grid, int row, int column) {
        clickOn(centre(grid, row, column));
    }

    private void selectCells(String grid, int top, int left, int bottom, int right) {
        drag(centre(grid, top, left)).dropTo(centre(grid, bottom, right));
    }

    private Point2D centre(String query, int row, int column) {
        Grid grid = (Grid) find(query);
        return fromFx(() -> {
            Rectangle2D cell = grid.boundsOf(row, column);
            return grid.localToScreen(cell.getMinX() + cell.getWidth() / 2, cell.getMinY() + cell.getHeight() / 2);
        });
    }

    private void keys(String text) {
        write(text);
        settle();
    }

    private void paste(String text) {
        onFx(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
        shortcut(KeyCode.V);
    }

    private void shortcut(KeyCode key) {
        push(KeyCode.SHORTCUT, key);
        settle();
    }
}
