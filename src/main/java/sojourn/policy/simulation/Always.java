package sojourn.policy.simulation;

import sojourn.dynamics.Belief;

/** The strategy of one action, which the simulator can play without keeping a belief. */
record Always(int action) implements Strategy {
    @Override
    public int action(Belief belief, int decision) {
        return action;
    }
}
