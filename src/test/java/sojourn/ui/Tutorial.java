package sojourn.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javafx.scene.input.KeyCode;
import sojourn.io.FileAccess;

/** The steps of {@code docs/tutorial.md}, done as it says. What is pasted is taken from the page itself. */
record Tutorial(EditingWindowTest window, Consumer<String> picture) {
    static final Path PAGE = Path.of("docs", "tutorial.md");

    /** Saves to a file on the way, and names each of the page's pictures when the window shows it. */
    void follow(Path file) {
        window.shortcut(KeyCode.N);
        states();
        actions();
        overview();
        transitions();
        times();
        rewards();
        window.willChoose(file);
        window.shortcut(KeyCode.S);
        solve();
    }

    private void states() {
        window.click("#go-states");
        window.click("State variables");
        window.keys("stop\n0, 1, 2, 3, 4\n");
        window.click("#observed-0");
        window.click("Add a variable");
        window.keys("traffic\nlow, medium, high\n");
        picture.accept("states");
    }

    private void actions() {
        window.click("#go-actions");
        window.keys("bus\nbike\n");
        picture.accept("actions");
    }

    private void overview() {
        window.click("#go-overview");
        window.keys("Bus or bike\tmin");
        window.click("#discount");
        window.keys("0.02\n");
        window.selectCells("#start", 0, 0, 2, 0);
        window.click("Start in selected");
        window.clickCell("#parameters", 0, 0);
        window.keys("regularity\t10\n");
        picture.accept("overview");
    }

    private void transitions() {
        window.click("#go-transitions");
        pasteRules("#transitions-rules", 0);
        window.click("Matrix");
        picture.accept("transitions");
    }

    private void times() {
        window.click("#go-sojourn-times");
        pasteRules("#sojournTimes-rules", 1);
        window.click("Table");
        window.clickCell("#sojournTimes-grid", 4, 0);
        picture.accept("sojourn-times");
    }

    private void rewards() {
        window.click("#go-rewards");
        window.click("All actions");
        window.selectCells("#rewards", 12, 0, 14, 0);
        window.keys("100");
        window.shortcut(KeyCode.ENTER);
        picture.accept("rewards");
    }

    private void solve() {
        window.click("#go-solve");
        window.click("Solve now");
        picture.accept("solve");
        window.click("Show the policy");
        picture.accept("bus");
    }

    private void pasteRules(String grid, int block) {
        window.click("Rules");
        window.clickCell(grid, 0, 0);
        window.paste(found("(?s)```text\\R(.*?)```").get(block));
    }

    /** The first group of each match in the page. */
    static List<String> found(String pattern) {
        return FileAccess.read(
                PAGE,
                text -> Pattern.compile(pattern)
                        .matcher(text)
                        .results()
                        .map(match -> match.group(1))
                        .toList());
    }
}
