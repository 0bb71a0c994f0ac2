package sojourn.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.ui.WindowTest;

class WorkbenchTest extends WindowTest {
    @Test
    void solvesFromAnyPage() {
        open(Models.reference("bus"), PageId.GALLERY);
        clickOn("#go-rewards").clickOn("#solve");
        settle();
        assertThat(fromFx(() -> workspace.pageProperty().get())).isEqualTo(PageId.REWARDS);
        assertThat(fromFx(workspace::policy)).isPresent();
    }
}
