package sojourn.dynamics;

/**
 * What the agent sees after a move.
 *
 * @param observed the observed value arrived in
 * @param time the sojourn time, or NaN to leave it out
 * @param observation its number (0 in a model without observations), or -1 to leave it out
 */
public record Evidence(int observed, double time, int observation) {}
