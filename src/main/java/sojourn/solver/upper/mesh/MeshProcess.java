package sojourn.solver.upper.mesh;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.backup.MarkovRewardProcess.Row;

/** The finite process on a mesh's vertices. Its values are bounds wherever its work is ended. */
interface MeshProcess {
    /** Lowers the values to within about {@code accuracy} of the process's own, making the rows that are due. */
    void solve(double accuracy);

    /** The bounds at a stage; null if they are not kept. Those at a root's stage and the next are. */
    @Nullable
    Layer layer(int stage);

    /** Gives the vertices that have been added the bounds that their edges imply. */
    void catchUp();

    /** Follows the policy of the last solve, from the rows that lead to the roots. */
    Flow follow(List<Row> starts);

    double work();
}
