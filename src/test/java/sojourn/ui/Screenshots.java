package sojourn.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import javafx.scene.control.ToggleButton;
import sojourn.ui.figure.FigureView;
import sojourn.ui.gallery.Samples;
import sojourn.ui.shell.PageId;

/** Takes the manual's pictures from the real window. {@code docs/screenshots} runs it. */
public final class Screenshots extends HeadlessWindow {
    private static final Map<String, PageId> PAGES = Map.of(
            "overview", PageId.OVERVIEW,
            "states", PageId.STATES,
            "transitions", PageId.TRANSITIONS,
            "sojourn-times", PageId.SOJOURN_TIMES,
            "rewards", PageId.REWARDS,
            "solve", PageId.SOLVE);

    private Screenshots() {}

    /** Takes the folder to write to. */
    public static void main(String[] arguments) throws IOException, TimeoutException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        Screenshots window = new Screenshots();
        window.runAndExit(() -> window.takeAll(folder));
    }

    private void takeAll(Path folder) {
        goTo(PageId.GALLERY);
        snapshot(folder.resolve("gallery.png"));

        open(Samples.load("bus"), PageId.POLICY);
        solve();
        takePolicy(folder.resolve("bus.png"));
        onFx(() -> lookup("Side by side").queryAs(ToggleButton.class).fire());
        takePolicy(folder.resolve("side-by-side.png"));

        PAGES.forEach((name, page) -> {
            goTo(page);
            snapshot(folder.resolve(name + ".png"));
        });
    }

    private void takePolicy(Path file) {
        settle();
        waitUntil(() -> stage.getScene().getRoot().lookupAll(".figure-view").stream()
                .anyMatch(view -> ((FigureView) view).figure().isPresent()));
        snapshot(file);
    }
}
