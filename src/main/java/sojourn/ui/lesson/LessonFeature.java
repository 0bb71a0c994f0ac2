package sojourn.ui.lesson;

import java.util.List;
import sojourn.ui.shell.Feature;
import sojourn.ui.shell.MenuCommand;
import sojourn.ui.shell.Page;
import sojourn.ui.shell.PageId;
import sojourn.ui.shell.Workspace;

/** The guided lessons. */
public final class LessonFeature implements Feature {
    @Override
    public List<Page> pages(Workspace workspace) {
        return List.of(new Page(PageId.LESSONS, () -> LessonsPage.build(workspace)));
    }

    @Override
    public List<MenuCommand> commands(Workspace workspace) {
        return Lessons.ALL.stream()
                .map(lesson -> MenuCommand.of(
                        MenuCommand.Group.HELP, "Lesson: " + lesson.title(), () -> Guide.start(workspace, lesson)))
                .toList();
    }
}
