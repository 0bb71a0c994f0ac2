package sojourn.law.fit;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Logged values, in rising order. The arrays are shared, and must not be changed.
 *
 * @param complete values that were seen in full
 * @param cutShort right-censored values: all that is known is that the true one is larger
 */
public record Sample(double[] complete, double[] cutShort) {
    public Sample {
        complete = Arrays.stream(complete).sorted().toArray();
        cutShort = Arrays.stream(cutShort).sorted().toArray();
    }

    public int size() {
        return complete.length + cutShort.length;
    }

    public DoubleStream all() {
        return DoubleStream.concat(Arrays.stream(complete), Arrays.stream(cutShort));
    }

    public double min() {
        return all().min().orElseThrow();
    }

    public double max() {
        return all().max().orElseThrow();
    }

    /**
     * The Kaplan-Meier probability of each complete value. A value that was cut short passes its share on to the larger
     * ones, so these add up to less than 1 if the largest was cut short.
     */
    public double[] shares() {
        double[] shares = new double[complete.length];
        double left = 1;
        int gone = 0;
        for (int i = 0; i < shares.length; i++) {
            while (gone < cutShort.length && cutShort[gone] < complete[i]) {
                gone++;
            }
            shares[i] = left / (size() - i - gone);
            left -= shares[i];
        }
        return shares;
    }
}
