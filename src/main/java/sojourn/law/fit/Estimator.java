package sojourn.law.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import sojourn.law.Family;
import sojourn.law.Law;

/**
 * Maximises the likelihood of one sample, family by family.
 *
 * <p>Each family is searched in free coordinates whose origin is its estimate by moments, and in which a step of 1 is a
 * large one whatever the unit of the data.
 */
final class Estimator {
    private static final int MOST_ITERATIONS = 1000;
    private static final int MOST_RESTARTS = 8;
    private static final double FARTHEST = 1000;
    private static final double RUNAWAY = 1e6;

    private final Sample sample;
    private final Likelihood likelihood;
    private final BooleanSupplier cancelled;
    private final double mean;
    private final double deviation;
    private final double least;
    private final double most;

    Estimator(Sample sample, BooleanSupplier cancelled) {
        this.sample = sample;
        this.cancelled = cancelled;
        likelihood = new Likelihood(sample);
        SummaryStatistics moments = new SummaryStatistics();
        sample.all().forEach(moments::addValue);
        mean = moments.getMean();
        deviation = Math.sqrt(moments.getPopulationVariance());
        least = sample.complete()[0];
        most = moments.getMax();
    }

    /** Empty if the likelihood has no maximum, but grows as the parameters run away. */
    Optional<Fit> fit(Family family, double floor) {
        double spread = deviation / mean;
        Fit fit =
                switch (family) {
                    case EXPONENTIAL -> exponential();
                    case GAMMA ->
                        search(family, 2, x -> {
                            double shape = Math.exp(x[0]) / (spread * spread);
                            return new double[] {shape, mean * Math.exp(x[1] * Math.min(1, spread)) / shape};
                        });
                    case WEIBULL ->
                        search(family, 2, x ->
                                new double[] {Math.exp(x[0]) / spread, mean * Math.exp(x[1] * Math.min(1, spread))});
                    case LOGNORMAL -> {
                        double sigma = Math.sqrt(Math.log1p(spread * spread));
                        yield search(family, 2, x ->
                                new double[] {Math.log(mean) + sigma * x[0], sigma * Math.exp(x[1])});
                    }
                    case INVERSE_GAUSSIAN ->
                        search(family, 2, x -> new double[] {
                            mean * Math.exp(x[0] * Math.min(1, spread)), mean / (spread * spread) * Math.exp(x[1])
                        });
                    case NORMAL, TRUNCATED_NORMAL ->
                        search(family, 2, x -> new double[] {mean + deviation * x[0], deviation * Math.exp(x[1])});
                    case BETA ->
                        search(family, 2, x -> {
                            double size =
                                    Math.max(0.1, mean * (1 - mean) / (deviation * deviation) - 1) * Math.exp(x[0]);
                            return new double[] {size * mean * Math.exp(x[1] * Math.min(1, spread)), size * (1 - mean)};
                        });
                    case UNIFORM -> search(family, 1, x -> new double[] {least, most + deviation * square(x[0])});
                    case TRIANGULAR -> triangular(floor);
                    case FIXED -> throw new IllegalArgumentException("a fixed value has no density");
                };
        return Double.isFinite(fit.logLikelihood()) && !hasRunAway(fit) ? Optional.of(fit) : Optional.empty();
    }

    private boolean hasRunAway(Fit fit) {
        return switch (fit.family()) {
            // Its limit, as mu falls, is the exponential law.
            case TRUNCATED_NORMAL -> fit.logLikelihood() <= exponential().logLikelihood() + 1e-6;
            case INVERSE_GAUSSIAN -> fit.law().mean() > RUNAWAY * most;
            default -> !Double.isFinite(fit.law().mean());
        };
    }

    private Fit exponential() {
        return at(Family.EXPONENTIAL, sample.all().sum() / sample.complete().length);
    }

    /** This likelihood has a kink at every value, so the search starts from several modes. */
    private Fit triangular(double floor) {
        return DoubleStream.of(0.05, 0.3, 0.5, 0.7, 0.95)
                .mapToObj(start -> search(Family.TRIANGULAR, 3, x -> {
                    double min = Math.max(floor, least - deviation * square(x[0] + 0.3));
                    double max = most + deviation * square(x[2] + 0.3);
                    double mode = min + (max - min) * (start + x[1] / 4);
                    return new double[] {min, Math.max(min, Math.min(max, mode)), max};
                }))
                .max(Comparator.comparingDouble(Fit::logLikelihood))
                .orElseThrow();
    }

    private Fit search(Family family, int dimension, UnaryOperator<double[]> parameters) {
        ObjectiveFunction objective = new ObjectiveFunction(x -> {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            if (Arrays.stream(x).anyMatch(coordinate -> Math.abs(coordinate) > FARTHEST)) {
                return -Double.MAX_VALUE;
            }
            try {
                double value = at(family, parameters.apply(x)).logLikelihood();
                return Double.isFinite(value) ? value / sample.size() : -Double.MAX_VALUE;
            } catch (IllegalArgumentException outOfRange) {
                return -Double.MAX_VALUE;
            }
        });
        SimplexOptimizer optimizer = new SimplexOptimizer(new SimpleValueChecker(1e-13, 1e-13, MOST_ITERATIONS));
        PointValuePair best = new PointValuePair(new double[dimension], Double.NEGATIVE_INFINITY);
        // A simplex can collapse short of the top, so it is opened again until that gains nothing.
        for (int round = 0; round < MOST_RESTARTS; round++) {
            double before = best.getValue();
            best = optimizer.optimize(
                    objective,
                    GoalType.MAXIMIZE,
                    MaxEval.unlimited(),
                    new InitialGuess(best.getPoint()),
                    new NelderMeadSimplex(dimension, round == 0 ? 0.5 : 0.05));
            if (best.getValue() - before < 1e-10) {
                break;
            }
        }
        return at(family, parameters.apply(best.getPoint()));
    }

    private Fit at(Family family, double... estimated) {
        double[] all = Arrays.copyOf(estimated, family.parameters().size());
        for (int i = estimated.length; i < all.length; i++) {
            all[i] = family.defaultOf(family.parameters().get(i)).orElseThrow();
        }
        Law law = family.create(all);
        return new Fit(family, Arrays.stream(estimated).boxed().toList(), law, likelihood.logOf(law));
    }

    private static double square(double x) {
        return x * x;
    }
}
