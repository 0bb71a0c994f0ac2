package sojourn.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The formats of policy files. All are written; the first three are read, too. */
public enum PolicyFormat implements FileFormat {
    JSON("Sojourn policy", ".policy.json .json"),
    ALPHA("Alpha vectors, as from pomdp-solve", ".alpha"),
    SARSOP("SARSOP policy", ".policy"),
    GRAPH("Policy graph, as from pomdp-solve", ".pg"),
    GRAPHVIZ("Policy graph, for Graphviz", ".dot .gv");

    private final String title;
    private final String extensions;

    PolicyFormat(String title, String extensions) {
        this.title = title;
        this.extensions = extensions;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<String> extensions() {
        return List.of(extensions.split(" "));
    }

    public static Optional<PolicyFormat> byName(Path file) {
        return FileFormat.byName(file, List.of(values()));
    }
}
