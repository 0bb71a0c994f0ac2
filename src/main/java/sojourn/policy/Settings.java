package sojourn.policy;

import org.jspecify.annotations.Nullable;
import sojourn.Internal;
import sojourn.law.Numbers;
import sojourn.model.BadInputException;

/**
 * How to solve. A null lets the solver pick what suits the model.
 *
 * @param beliefs the most to collect, besides the corners and the mesh
 * @param tolerance in the units of the value
 * @param gap the distance between the value and the bound at which to stop, as a share of the value
 * @param initialValue in the model's own sign
 * @param timeLimit in seconds
 */
public record Settings(
        Method method,
        Times times,
        @Nullable Integer beliefs,
        @Nullable Integer iterations,
        @Nullable Double tolerance,
        @Nullable Double gap,
        @Nullable Integer timeSamples,
        @Nullable Double initialValue,
        @Nullable Double timeLimit,
        long seed,
        @Nullable Integer threads,
        Backend backend) {

    /** Leaves every choice to the solver. */
    public static final Settings DEFAULT = builder().build();

    private static final int MOST_SAMPLES = 10_000_000;
    private static final int MOST_THREADS = 1024;

    /** The algorithm. */
    public enum Method implements Keyed {
        AUTO,
        PERSEUS,
        SEARCH
    }

    /** The way of treating continuous time. */
    public enum Times implements Keyed {
        INTERVALS,
        SAMPLED,
        PAPER
    }

    /** The device for the backup. */
    public enum Backend implements Keyed {
        AUTO,
        CPU,
        CUDA
    }

    @Internal
    public Settings {
        within("the number of beliefs", beliefs, 1, MOST_SAMPLES);
        within("the number of iterations", iterations, 0, Integer.MAX_VALUE);
        within("the number of time samples", timeSamples, 1, MOST_SAMPLES);
        within("the number of threads", threads, 1, MOST_THREADS);
        within("the tolerance", tolerance, 0, 1e30);
        within("the gap", gap, 0, 1e30);
        within("the time limit", timeLimit, 0, 1e30);
        within("the initial value", initialValue, -1e30, 1e30);
    }

    private static void within(String name, @Nullable Number value, double least, double most) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new BadInputException(name + " must be from " + Numbers.exact(least) + " to " + Numbers.exact(most)
                    + ", not " + Numbers.exact(value.doubleValue()));
        }
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts from these settings. */
    public Builder toBuilder() {
        return builder()
                .method(method)
                .times(times)
                .beliefs(beliefs)
                .iterations(iterations)
                .tolerance(tolerance)
                .gap(gap)
                .timeSamples(timeSamples)
                .initialValue(initialValue)
                .timeLimit(timeLimit)
                .seed(seed)
                .threads(threads)
                .backend(backend);
    }

    /** Makes {@link Settings}. A null lets the solver pick. */
    public static final class Builder {
        private Method method = Method.AUTO;
        private Times times = Times.INTERVALS;
        private @Nullable Integer beliefs;
        private @Nullable Integer iterations;
        private @Nullable Double tolerance;
        private @Nullable Double gap;
        private @Nullable Integer timeSamples;
        private @Nullable Double initialValue;
        private @Nullable Double timeLimit;
        private long seed = 1;
        private @Nullable Integer threads;
        private Backend backend = Backend.AUTO;

        private Builder() {}

        /** The algorithm; by default, the one that suits the model. */
        public Builder method(Method value) {
            method = value;
            return this;
        }

        /** How to treat continuous time. Only intervals, the default, give a bound. */
        public Builder times(Times value) {
            times = value;
            return this;
        }

        /** The most beliefs to collect. */
        public Builder beliefs(@Nullable Integer value) {
            beliefs = value;
            return this;
        }

        /** Stops after so many iterations. */
        public Builder iterations(@Nullable Integer value) {
            iterations = value;
            return this;
        }

        /** Converged when further backups could add less than this, in the units of the value. */
        public Builder tolerance(@Nullable Double value) {
            tolerance = value;
            return this;
        }

        /** Goes on until the value is proven within this share of the optimum. */
        public Builder gap(@Nullable Double value) {
            gap = value;
            return this;
        }

        /** How many times to sample, where times are sampled. */
        public Builder timeSamples(@Nullable Integer value) {
            timeSamples = value;
            return this;
        }

        /** Starts from this value, in the model's own sign, if it is a safe one. */
        public Builder initialValue(@Nullable Double value) {
            initialValue = value;
            return this;
        }

        /** Stops after so many seconds. */
        public Builder timeLimit(@Nullable Double value) {
            timeLimit = value;
            return this;
        }

        /** Fixes the random choices. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** How many threads share the work; by default, one for each core. */
        public Builder threads(@Nullable Integer value) {
            threads = value;
            return this;
        }

        /** Where the backup runs. */
        public Builder backend(Backend value) {
            backend = value;
            return this;
        }

        /** The settings. One that is out of range is refused with a {@link BadInputException} that names it. */
        public Settings build() {
            return new Settings(
                    method,
                    times,
                    beliefs,
                    iterations,
                    tolerance,
                    gap,
                    timeSamples,
                    initialValue,
                    timeLimit,
                    seed,
                    threads,
                    backend);
        }
    }
}
