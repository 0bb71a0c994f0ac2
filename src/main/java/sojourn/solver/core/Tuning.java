package sojourn.solver.core;

/**
 * Every constant that trades time against accuracy, with its reason; those of the mesh alone are beside it. No bound's truth depends on any but
 * {@link #ROUNDING}. Work is in rough nanoseconds of one core, and H is the effective horizon.
 */
public final class Tuning {
    // When to stop.

    /** A solve that was given no limit at all still ends. */
    public static final double DEFAULT_SECONDS = 60;

    /** The gap to prove unless one is asked for: about the accuracy to which anyone knows a model's numbers. */
    public static final double DEFAULT_GAP = 2e-4;

    /** A gap above this share of the value is worth more patience. */
    public static final double WIDE_GAP = 1e-3;

    /** For each expected decision; rounding keeps any smaller gap open. */
    public static final double SMALLEST_GAP = 1e-10;

    /** The bound's margin for rounding, and for the error of the integrals over time, for each expected decision. */
    public static final double ROUNDING = 1e-11;

    /** The default tolerance, as a share of the value: a tenth of the default gap. */
    public static final double TOLERANCE = 2e-5;

    /** Sampling is off by about a percent, so a tighter tolerance would only cost time. */
    public static final double SAMPLED_TOLERANCE = 5e-4;

    /** Past this much work the default tolerance grows with the work, since its last digits cost the most. */
    public static final double PATIENT_WORK = 6e8;

    /** The tolerance then grows at most to the default gap. */
    public static final double MOST_LENIENCY = DEFAULT_GAP / TOLERANCE;

    /** Under the paper's times, values this many times as large as any policy could earn have diverged. */
    public static final double DIVERGED = 1000;

    // Which method.

    /** With up to so many hidden states, a thousand beliefs cover the whole simplex. */
    public static final int FEW_STATES = 5;

    /** Above this H a search gets a warm start, because its first trials would be hundreds of steps long. */
    public static final double MILD_DISCOUNT = 50;

    /** With more hidden states, a blind sample of beliefs gives too poor a start. */
    public static final int MOST_STATES_FOR_A_WARM_START = 40;

    /** A warm start stops at this many tolerances, since the search improves on it anyway. */
    public static final double WARM_START_SLACK = 20;

    /** Enough for a dozen policy evaluations. */
    public static final int MOST_WARM_START_ITERATIONS = 40;

    /** Under an implied partition, each vector goes back to the model as one number for every state. */
    public static final int MOST_STATES_TO_PARTITION = 20_000;

    /** Looking for one gives up after so many moves, which take about a second. */
    public static final long MOST_PARTITIONING_WORK = 30_000_000;

    /** The blind policies only give a start, so their values need not converge. */
    public static final int MOST_BLIND_SWEEPS = 3000;

    // Beliefs.

    /** Enough for the reference models to come within 0.002% of their optimum. */
    public static final int DEFAULT_BELIEFS = 1200;

    /** For each observed value, which needs vectors of its own. */
    public static final int BELIEFS_EACH = 60;

    /** Keeps an iteration under a second or so. */
    public static final int MOST_DEFAULT_BELIEFS = 20_000;

    /** Half of the beliefs are collected in this many rounds along the policy so far, which goes where chance does not. */
    public static final int GUIDED_ROUNDS = 3;

    /** A round waits until the values have about this many tolerances left to rise, so that its guide is good. */
    public static final double TOLERANCES_BEFORE_A_ROUND = 30;

    /** Without policy evaluation, the values would keep a round waiting for too long. */
    public static final int MOST_ITERATIONS_BETWEEN_ROUNDS = 40;

    /** With it, the policy is a fair guide after one evaluation. */
    public static final int ACCELERATED_ITERATIONS_BETWEEN_ROUNDS = 4;

    /** Observed values that share a block hold values up on their way along a counter, but more blocks would be too small. */
    public static final int MOST_BLOCKS = 4096;

    /** Some models reach only a few beliefs, so the search for more must end. */
    public static final int ATTEMPTS_FOR_EACH_BELIEF = 8;

    /** The chance of a random action in a guided episode, so that near alternatives are met too. */
    public static final double EXPLORATION = 0.1;

    /** Episodes end here under a mild discount, unless an observed counter is longer. */
    public static final int LONG_EPISODE = 200;

    /** With more states than this, the corners would outnumber the beliefs that matter. */
    public static final int MOST_CORNERS = 2000;

    /** A regular grid keeps pictures right all over. It has about so many points in all, as many as are collected. */
    public static final int GRID_POINTS = 1500;

    /** One observed value's grid needs no more for a picture. */
    public static final int MOST_GRID_POINTS_EACH = 300;

    /** A rarely reached observed value gets few random beliefs, so each keeps a grid of this size. */
    public static final int LEAST_GRID_POINTS_EACH = 70;

    /** That gives way when all the grids together would pass this. */
    public static final int MOST_GRID_POINTS = 40_000;

    /** Under a horizon each point is backed up at every stage, so the grids also give way when that would pass this. */
    public static final int MOST_GRID_BACKUPS = 150_000;

    /** Without a horizon there are this many hints for the root of the number of visits, which keeps the two bounds' losses alike. */
    public static final double HINTS_FOR_A_ROOT = 75;

    /** A hinted belief may stay this many thresholds below its own backup, which saves vectors. */
    public static final double SLACK_OF_A_HINT = 4;

    /** Under a horizon each set of hints is this many times the last, and stands for this many times as many visits. */
    public static final double HINT_GROWTH = 3;

    /** A pass does all of the last one's work again, so a dear solve waits until it can have this many times the hints. */
    public static final double LEAST_HINT_GROWTH = 2;

    /** Beliefs beyond so many entries in a stage would take more of a policy's file than its vectors. */
    public static final int MOST_ENTRIES_SAVED = 300_000;

    // A finite horizon.

    /** Listing every reachable belief gives the exact value, so a stage may hold more than a sample would. */
    public static final int MOST_LISTED = 20_000;

    /** Keeps a pass over all stages to seconds. */
    public static final int MOST_IN_ALL_STAGES = 100_000;

    /** Under a very long horizon, a stage still needs some beliefs. */
    public static final int FEWEST_IN_A_STAGE = 40;

    /** A longer horizon gets a rough pass first, so that a run cut short has more than the floor at its early stages. */
    public static final int SHORT_HORIZON = 5;

    /** In a stage of the rough pass, which should take a hundredth of a full one. */
    public static final int ROUGH_BELIEFS = 12;

    // Pruned vectors.

    /** Looking for needless vectors among the pruned ones may delay the end of a solve by about 20 ms. */
    public static final long LAST_COMPARISONS = 3_000_000;

    /** So that few are left for the end, they are also looked for whenever so many more have been pruned. */
    public static final int PRUNED_BEFORE_TIDYING = 4000;

    // Policy evaluation.

    /** A few backups between evaluations let the plans change. The interval doubles while evaluation does not pay. */
    public static final int ITERATIONS_BETWEEN_EVALUATIONS = 3;

    /** In a search it pays seldom but then much, so it also gets one part in this many of the work, whatever it gains. */
    public static final double WORK_BETWEEN_EVALUATIONS = 12;

    /** Three cycles of GMRES. What is left of the error is subtracted. */
    public static final int MOST_EVALUATION_SWEEPS = 180;

    /** A larger controller would take more than about 120 MB. */
    public static final long MOST_LINKS = 10_000_000;

    // Time.

    /** The first cuts lose about 0.1% on the reference models. */
    public static final int FIRST_INTERVALS = 24;

    /** Each refinement is large, since two close sets of cuts can tie by chance. */
    public static final int INTERVAL_GROWTH = 4;

    /** The loss falls with the square of the width, so it is near rounding here. */
    public static final int MOST_INTERVALS = 8192;

    /** Coarse cuts may lose this many tolerances over all decisions together, which is half the default gap. */
    public static final double TIME_LOSS = 5;

    /** On the way, cuts are refined only if they lose this share of the gap. */
    public static final double TIME_SHARE_OF_GAP = 0.05;

    /** Once a method has converged, a wide gap is more likely for want of beliefs, so cuts must lose this share of it. */
    public static final double TIME_SHARE_OF_A_WIDE_GAP = 0.2;

    /** Trying finer cuts on the way takes at most one part in this many of the backups' work. */
    public static final double WORK_BETWEEN_TIME_TRIALS = 8;

    /** The upper bound has several nodes for each interval, so it starts with fewer, and doubles them. */
    public static final int FIRST_BOUND_INTERVALS = 12;

    /** As {@link #MOST_INTERVALS}, for the upper bound. */
    public static final int MOST_BOUND_INTERVALS = 3072;

    /** The beliefs at which the two bounds' time nodes are compared; the estimate need only be right to a third. */
    public static final int TIME_ERROR_SAMPLES = 24;

    // The search.

    /** Trials of one iteration cannot learn from each other, so their number grows only slowly. */
    public static final int ITERATIONS_TO_A_FULL_BATCH = 64;

    /** Under a mild discount, a longer trial would hold up the others. */
    public static final int DEEPEST_TRIAL = 500;

    /** A trial draws among the upper bound's actions within this share of the gap, as any may soon be best. */
    public static final double TRIAL_TIE = 0.05;

    /** A vector that adds less than this share of the gap for each decision is not worth searching through. */
    public static final double LEAST_GAIN = 1e-4;

    /** So many of the trials' beliefs are backed up together before an evaluation, which is a few for each node of a controller. */
    public static final int MOST_LEVELLED = 200;

    /** Pruning looks up every belief, so it waits until the vectors have grown by this factor. */
    public static final double GROWTH_BEFORE_PRUNING = 1.3;

    // The upper bound's share.

    /** Unless a gap is asked for, a converged solve gives the bound this much work, which a user hardly notices. */
    public static final double BASIC_BOUND_WORK = 4e8;

    /** Beyond that, the bound gets this much for each unit of the lower bound's work: a third of a long solve. */
    public static final double BOUND_SHARE = 0.5;

    /** With few hidden states any gap closes in the end, so a wide one gets this many times as much. */
    public static final double PATIENCE_WITH_A_WIDE_GAP = 3;

    /** It gets more still if so much work in all, about 15 s on two cores, is likely to make it narrow. */
    public static final double WORK_FOR_A_WIDE_GAP = 2e10;

    /** Until a search has done so much work, the bound gets only that fixed share while the policy still improves. */
    public static final double WORK_FOR_A_FIRST_POLICY = 1.5e9;

    /** Where the bounds compete, the one that gains faster gets this many times the other's work. */
    public static final double LEAST_SHARE = 1.5;

    /** The upper bound gets the cube root of its lead if that is more, but at most this, since a policy may leap after a lull. */
    public static final double MOST_SHARE = 5;

    /** Of two kinds of upper bound, the better gets once more the other's share for each so much work, since early leads mislead. */
    public static final double WORK_FOR_A_LEAD = 1e8;

    /** At this many times the other's share, the worse one no longer costs much. */
    public static final double MOST_LEAD = 12;

    /** How fast one gains is judged over this last share of its work. */
    public static final double RECENT_WORK = 0.4;

    /** A bound that has had less than this share of the lower one's work is cheaper to go on with than a guess at who is to blame. */
    public static final double CHEAP_BOUND = 0.15;

    /** A round is not idle if it closes this share of the gap. */
    public static final double NOTABLE_FALL = 0.02;

    /** After so many idle rounds in a row, more would only repeat them. */
    public static final int MOST_IDLE_ROUNDS = 5;

    /** After so many rounds that each close under a tenth of the gap, something other than the bound's points is at fault. */
    public static final int MOST_SLOW_ROUNDS = 6;

    /** With more hidden states than this, a mesh needs too many vertices. */
    public static final int MOST_STATES_FOR_A_MESH = 8;

    // Models with nothing hidden.

    /** Removing states may take so many multiply-adds, about half a second, before an iterative solver takes over. */
    public static final long MOST_ELIMINATION_WORK = 10_000_000;

    /** Each solve for what is left of the error gains seven digits or more. */
    public static final int EXACT_REFINEMENTS = 3;

    /** Fifty cycles of GMRES. What is left of the error counts in both bounds. */
    public static final int MOST_EXACT_SWEEPS = 3000;

    /** A long horizon reports its progress about so many times. */
    public static final int EXACT_REPORTS = 100;

    /** The exact bound's margin for the error of the integrals over time, as a share of the value. */
    public static final double EXACT_ROUNDING = 1e-9;

    // Vouching for an action at a belief that the user gave.

    /** An action is vouched for if no policy can earn more than this share of the value above it: five default gaps. */
    public static final double VOUCHED_GAP = 1e-3;

    /** A value, or a gain, below this share of the largest reward is too small to measure anything by. */
    public static final double LEAST_VOUCHED_SCALE = 0.01;

    /** The bound's work for one belief. It grows with the square root of their number, since they share successors. */
    public static final double VOUCHING_WORK = 1e9;

    /** A gap that is still wide after this share of that work will not close in the rest. */
    public static final double VOUCHING_SHARE_WHILE_WIDE = 0.25;

    /** A long table gets at most this many times as much. */
    public static final double MOST_VOUCHING_FACTOR = 8;

    // The long-run average.

    /** The first discount looks ahead for so many of the model's time scales. What it loses falls with the square of this. */
    public static final double SCALES_IN_A_LONG_RUN = 15;

    /** Each further discount is so much smaller, since each costs a solve. */
    public static final double DISCOUNT_FALL = 10;

    /** A still smaller discount would leave the differences between values too few digits. */
    public static final int MOST_DISCOUNTS = 5;

    /** An average near zero counts as this share of the largest reward in each time scale. */
    public static final double SMALLEST_AVERAGE = 1e-3;

    /** The room that the bound on an average leaves for rounding keeps any smaller gap open. */
    public static final double SMALLEST_AVERAGE_GAP = 1e-6;

    /** Proving the bounds on the way takes about one part in this many of the work. */
    public static final double WORK_BETWEEN_PROOFS = 5;

    /** A round solves its finite process to this share of the gap, which the next round changes by more. */
    public static final double SWEEP_ACCURACY = 0.03;

    /** Anderson acceleration most often needs 10 to 40. */
    public static final int MOST_ACCELERATED_SWEEPS = 100;

    /** Each takes two copies of the values. */
    public static final int ANDERSON_DIRECTIONS = 12;

    /** More rows than this would slow every sweep. */
    public static final int MOST_CORNER_ROWS = 20_000;

    /** The fast informed bound only gives a start too, so it stops after about a second of multiply-adds. */
    public static final long MOST_INFORMED_WORK = 1_500_000_000L;

    /** In a small model, a sweep's overhead counts for more than those. */
    public static final int MOST_INFORMED_SWEEPS = 20_000;

    // The bound on a set of points.

    /** A round adds this share to the work so far. Larger ones choose their points less well. */
    public static final double ROUND_GROWTH = 0.1;

    /** Smaller rounds would be all overhead. */
    public static final double FIRST_ROUND_WORK = 1e6;

    /** Unless the discount is mild, these keep the values abreast of the points. */
    public static final int SWEEPS_IN_A_ROUND = 3;

    /** A row hears of the corners' fall once that is worth this share of a new point, since hearing is dear. */
    public static final double NEGLIGIBLE_STALENESS = 0.02;

    /** The visits carry over from round to round, so few are needed. */
    public static final int OCCUPANCY_PASSES = 2;

    /** A pass's weight in the mean of the visits, which steadies them while the best actions change. */
    public static final double NEW_VISITS_WEIGHT = 0.4;

    /** Actions within this share of the gap share the visits. Deep sparse models want less, and noisy mazes more. */
    public static final double NEAR_TIE = 0.1;

    /** A new mix is cheaper than a new point, so a loss this many times smaller is worth one. */
    public static final double MIXES_FOR_A_POINT = 4;

    /** The share of the gap that counts as lost even where the lower bound is flat, as it may only be coarse. */
    public static final double UNSEEN_LOSS = 0.03;

    /** The share of the gap that looking into an action is expected to close. */
    public static final double LOSS_WITHOUT_A_ROW = 0.1;

    /** At one belief and one time. The best action seldom changes more often. */
    public static final int MOST_MIXES = 3;

    /** A mix has this over the square of its states as candidates: dozens with 12 states, and the sawtooth's one from 71. */
    public static final int PROGRAM_SIZE = 10_000;

    /** More add little, however few the states. */
    public static final int MOST_CANDIDATES = 64;

    /** The simplex method stops when a pivot could add less than this share of the saving. */
    public static final double LEAST_PIVOT_GAIN = 1e-3;

    // The sawtooth bound.

    /** So many trials are under way at once, which is enough to keep the threads busy. */
    public static final int SAWTOOTH_TRIALS = 16;

    /** A trial ends where the discounted gap is less than this share of the gap at the start. */
    public static final double SAWTOOTH_DEPTH = 0.5;

    /** Its finite process is made anew each time, so it waits until the work has grown by this factor. */
    public static final double WORK_BETWEEN_PROPAGATIONS = 1.3;

    // What work costs.

    /** A multiply-add of the backup's kernel. */
    public static final double MULTIPLY_ADD = 0.12;

    /** Setting up the search after a time node and observation costs as much as this many more vectors. */
    public static final int BACKUP_OVERHEAD = 100;

    /** Making a vector, or filing it in a new set, apart from the arithmetic. With few states that is most of the cost. */
    public static final double MAKING_A_VECTOR = 1000;

    /** Likewise for each belief of an update. */
    public static final double UPDATING_A_BELIEF = 500;

    /** A multiply-add in looking up one belief, which is bound by memory. */
    public static final double LOOK_UP = 0.2;

    /** Trying one of the sawtooth's points at a belief. */
    public static final double SAWTOOTH_STEP = 2.5;

    /** So many look-ups take well under the time in which Cancel should act. */
    public static final int LOOK_UPS_AT_ONCE = 1024;

    private Tuning() {}
}
