package sojourn.law;

import org.apache.commons.math3.random.RandomGenerator;

/** A normal law kept between two ends, either of which may be infinite. */
public record TruncatedNormal(double mu, double sigma, double min, double max) implements Density {
    public TruncatedNormal {
        Arguments.finite("mu", mu);
        Arguments.positive("sigma", sigma);
        Arguments.ordered(min, max);
    }

    /** The normal law itself. */
    public static TruncatedNormal whole(double mu, double sigma) {
        return new TruncatedNormal(mu, sigma, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public double logDensity(double x) {
        return x < min || x > max
                ? Double.NEGATIVE_INFINITY
                : StandardNormal.logDensity(score(x)) - Math.log(sigma) - logKept();
    }

    @Override
    public double cumulative(double x) {
        return x <= min ? 0 : x >= max ? 1 : Math.exp(logMass(score(min), score(x)) - logKept());
    }

    @Override
    public double survival(double x) {
        return x <= min ? 1 : x >= max ? 0 : Math.exp(logMass(score(x), score(max)) - logKept());
    }

    @Override
    public double mean() {
        return mu + sigma * (edge(min) - edge(max));
    }

    @Override
    public double variance() {
        double shift = edge(min) - edge(max);
        return sigma * sigma * Math.max(0, 1 + edgeMoment(min) - edgeMoment(max) - shift * shift);
    }

    @Override
    public double sample(RandomGenerator random) {
        for (int attempt = 0; attempt < 20; attempt++) {
            double x = mu + sigma * random.nextGaussian();
            if (x >= min && x <= max) {
                return x;
            }
        }
        return Law.of(this).quantile(random.nextDouble());
    }

    private double score(double x) {
        return (x - mu) / sigma;
    }

    private double edge(double end) {
        return Math.exp(StandardNormal.logDensity(score(end)) - logKept());
    }

    private double edgeMoment(double end) {
        return Double.isInfinite(end) ? 0 : score(end) * edge(end);
    }

    private double logKept() {
        return logMass(score(min), score(max));
    }

    private static double logMass(double from, double to) {
        if (to < 0) {
            return logMass(-to, -from);
        }
        double above = StandardNormal.logSurvival(from);
        return Double.isInfinite(above)
                ? above
                : above + Math.log(-Math.expm1(Math.min(0, StandardNormal.logSurvival(to) - above)));
    }
}
