package sojourn.ui.shell;

import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;

/**
 * An item of the menus, which the command finder offers too.
 *
 * @param shortcut like {@code Shortcut+Shift+E}, or empty
 */
public record MenuCommand(Group menu, String name, String shortcut, ObservableValue<Boolean> enabled, Runnable action) {
    /** The menus, in order. */
    public enum Group {
        FILE,
        EDIT,
        VIEW,
        SOLVE,
        HELP
    }

    public static MenuCommand of(Group menu, String name, Runnable action) {
        return new MenuCommand(menu, name, "", new SimpleBooleanProperty(true), action);
    }

    public MenuCommand withShortcut(String keys) {
        return new MenuCommand(menu, name, keys, enabled, action);
    }

    public MenuCommand enabledWhen(ObservableValue<Boolean> condition) {
        return new MenuCommand(menu, name, shortcut, condition, action);
    }
}
