package sojourn.model;

/** What one move pays, in the model's own sign. The lump is averaged over the observations. */
public record Payoff(double lump, double rate, double onArrival) {}
