package sojourn.figure;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sojourn.model.Model;

/** Each action's colour and marker, the same everywhere and in both themes. */
public final class ActionPalette {
    /** Okabe and Ito's colours for colour-blind readers, with the vermilion made redder, and two more of Tol's. */
    private static final List<Color> DEFAULTS = Stream.of(
                    0xd7432b, 0x1f7fc4, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x999933, 0x8866cc)
            .map(Color::new)
            .toList();

    private static final Pattern HEX = Pattern.compile("#[0-9a-fA-F]{6}");

    private final List<String> names;
    private final Map<String, String> chosen;

    private ActionPalette(Model model) {
        names = model.actions();
        chosen = model.actionColours();
    }

    /** Honours the model's own colours, where they are well formed. */
    public static ActionPalette of(Model model) {
        return new ActionPalette(model);
    }

    public Color colour(int action) {
        String own = chosen.getOrDefault(names.get(action), "");
        if (HEX.matcher(own).matches()) {
            return Color.decode(own);
        }
        Color base = DEFAULTS.get(action % DEFAULTS.size());
        int round = action / DEFAULTS.size() % 3;
        return round == 0 ? base : Style.mix(base, round == 1 ? Color.BLACK : Color.WHITE, 0.38);
    }

    /** The colour like {@code #d7432b}, for a stylesheet. */
    public String hex(int action) {
        return String.format("#%06x", colour(action).getRGB() & 0xffffff);
    }

    public Marker marker(int action) {
        return Marker.values()[action % Marker.DASH.ordinal()];
    }

    /** The action's line in a legend. */
    public Legend.Entry entry(int action) {
        return new Legend.Entry(names.get(action), colour(action), marker(action));
    }
}
