package sojourn.law.fit;

import java.util.List;
import sojourn.law.Family;
import sojourn.law.Law;

/**
 * The most likely law of one family.
 *
 * @param parameters those that were estimated, in the family's order; any others keep their defaults
 */
public record Fit(Family family, List<Double> parameters, Law law, double logLikelihood) {
    /** Akaike's information criterion: the lower, the better the fit for its number of parameters. */
    public double aic() {
        return 2 * parameters.size() - 2 * logLikelihood;
    }
}
