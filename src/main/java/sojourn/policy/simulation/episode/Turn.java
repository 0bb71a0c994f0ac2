package sojourn.policy.simulation.episode;

import sojourn.dynamics.Belief;
import sojourn.dynamics.Evidence;

/** One decision as the agent lived it: what it believed, did and saw, and what it believed then. */
public record Turn(Belief before, int action, Evidence evidence, Belief after) {}
