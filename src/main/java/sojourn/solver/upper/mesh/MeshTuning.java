package sojourn.solver.upper.mesh;

/** The mesh's constants that trade time against accuracy, with their reasons. No bound's truth depends on any. */
final class MeshTuning {

    /** A round cuts the edges that hold this share of the loss. */
    static final double SHARE_TO_CUT = 0.8;

    /** A round makes most rows again, so it goes on until it has added this share to the vertices. */
    static final double LEAST_MESH_GROWTH = 0.4;

    /** It stops at this share of the loss all the same, since the rest would be cut for nothing. */
    static final double MOST_SHARE_TO_CUT = 0.97;

    /** And at this share of new vertices, since neighbouring cuts each count the same loss. */
    static final double MOST_MESH_GROWTH = 1.5;

    /** A smaller mesh may grow as if it had so many vertices. */
    static final int FEW_VERTICES = 16;

    /** A cut's odds are those of the beliefs' mean position to this power. With 0, which halves edges, gaps are twice as wide. */
    static final double PULL_ON_A_CUT = 0.6;

    /** A cut leaves at least this share of its edge on each side, since slivers seldom hold the next beliefs. */
    static final double SHORTEST_CUT = 0.03;

    /** So many beliefs are sampled for each visited vertex, to choose the cuts. With half as many, cuts follow chance. */
    static final int LANDINGS_EACH = 8;

    /** A small mesh can afford nearly all of them. */
    static final int FEWEST_LANDINGS = 10_000;

    /** A row with the mean flow is made again when the mesh has grown by this share, and others in proportion. */
    static final double STALE_ROW = 0.02;

    /** A row counts as having at least this share of the mean flow, since a rare branch may hold much of the loss. */
    static final double LEAST_IMPORTANCE = 0.003;

    /** With fewer vertices than this, a row is made again after any cut, since one cut may be all that it lacks. */
    static final int SMALL_MESH = 1000;

    /** Visits to a vertex are not followed if they are less than this over the number of vertices. */
    static final double LEAST_FLOW = 1e-6;

    /** Nor while they add less than this share to its flow. Ten times as much starves the far end of a counter. */
    static final double LEAST_PUSH = 0.02;

    /** Visits are followed for at most so many passes, and then scaled up. */
    static final int MOST_PUSHES = 5000;

    /** Under a horizon, the bounds of every stage are kept while they take at most about 100 MB. */
    static final long MOST_KEPT_BOUNDS = 10_000_000;

    /** The work of finding a belief's simplex. */
    static final double LOCATING = 120;

    private MeshTuning() {}
}
