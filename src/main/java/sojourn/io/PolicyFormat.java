package sojourn.io;

import sojourn.Internal;

/** The formats of policy files. All are written; the first three are read, too. */
public enum PolicyFormat implements FileFormat {
    JSON("Sojourn policy", ".policy.json .json"),
    ALPHA("Alpha vectors, as from pomdp-solve", ".alpha"),
    SARSOP("SARSOP policy", ".policy"),
    GRAPH("Policy graph, as from pomdp-solve", ".pg"),
    GRAPHVIZ("Policy graph, for Graphviz", ".dot .gv");

    @SuppressWarnings("ImmutableEnumChecker") // A record of two strings.
    private final Naming naming;

    PolicyFormat(String title, String extensions) {
        naming = new Naming(title, extensions);
    }

    @Internal
    @Override
    public Naming naming() {
        return naming;
    }
}
