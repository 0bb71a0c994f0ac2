package sojourn.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.Models;
import sojourn.model.Model;

class TutorialWindowTest extends EditingWindowTest {
    @Test
    void itsStepsLeadToTheBusWhichIsSavedAndOpensAgain(@TempDir Path folder) {
        Path file = folder.resolve("my bus.posmdp");
        List<String> pictures = new ArrayList<>();
        new Tutorial(this, pictures::add).follow(file);

        assertIsTheSolvedBus();
        assertThat(textOf("#policy-summary"))
                .contains(Tutorial.found("value at the start is ([\\d.]+\\d)").get(0));
        assertThat(Tutorial.found("images/(.*)\\.png")).containsSequence(pictures);
        Model built = fromFx(workspace::model);
        assertThat(built.states()).isEqualTo(Models.reference("bus").states());

        shortcut(KeyCode.N);
        assertThat(fromFx(workspace::model).actions()).isEmpty();
        willChoose(file);
        shortcut(KeyCode.O);
        assertThat(fromFx(workspace::model)).isEqualTo(built);
    }
}
