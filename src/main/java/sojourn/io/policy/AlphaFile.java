package sojourn.io.policy;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.IntStream;
import sojourn.dynamics.Dynamics;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.FlatOrder;
import sojourn.io.exchange.Place;
import sojourn.io.exchange.Tokens;
import sojourn.policy.AlphaVector;
import sojourn.policy.Policy;

/** The {@code .alpha} format of pomdp-solve: an action and then a number for each state, over and over. */
public final class AlphaFile {
    private AlphaFile() {}

    /** Whether a text starts like this format; a {@code .pomdp} file has a colon after its first word. */
    public static boolean recognises(String text) {
        Tokens in = new Tokens(text, ":");
        return !Double.isNaN(Decimals.parse(in.nextWord())) && !hasColon(in);
    }

    private static boolean hasColon(Tokens in) {
        while (!in.atEnd() && !in.is(":")) {
            in.advance();
        }
        return !in.atEnd();
    }

    public static Policy read(String text, Dynamics dynamics, Findings findings) {
        ForeignVectors vectors = new ForeignVectors(dynamics);
        requireFittingLines(text, vectors);
        Tokens in = new Tokens(text, "");
        while (!in.atEnd()) {
            Place place = in.place();
            int action = vectors.action(in.word(), place);
            in.advance();
            double[] values = new double[vectors.order().count()];
            for (int i = 0; i < values.length; i++, in.advance()) {
                values[i] = in.number();
                if (Double.isNaN(values[i])) {
                    throw in.expected("number " + (i + 1) + " of " + values.length + " (one for each state)");
                }
            }
            vectors.add(action, 0, values, place);
        }
        return vectors.policy(findings);
    }

    /** Lines mean nothing in this format, but they betray a file whose numbers would fit only by chance. */
    private static void requireFittingLines(String text, ForeignVectors vectors) {
        IntArrayList lengths = new IntArrayList();
        boolean isGraph = true;
        Tokens in = new Tokens(text, "");
        Place top = in.place();
        for (; !in.atEnd(); in.advance()) {
            if (in.startsLine()) {
                isGraph &= Decimals.index(in.word()) == lengths.size();
                lengths.add(0);
            }
            isGraph &= !in.word().contains(".");
            lengths.buffer[lengths.size() - 1]++;
        }
        int[] words = lengths.toArray();
        if (isGraph && words.length > 1 && words[0] > 2 && Arrays.stream(words).allMatch(count -> count == words[0])) {
            throw top.refusal("this looks like a policy graph (.pg), which has no values; open its .alpha file");
        }
        if (words.length > 1
                && words[1] > 1
                && words[1] != vectors.order().count()
                && IntStream.range(0, words.length).allMatch(line -> words[line] == (line % 2 == 0 ? 1 : words[1]))) {
            throw vectors.wrongLength(words[1], top);
        }
    }

    /** Writes the first stage. A vector is never the best outside its own observed value. */
    public static void write(Policy policy, Writer out) throws IOException {
        FlatOrder order = FlatOrder.of(policy.dynamics());
        double[] elsewhere = new double[order.hiddenCount()];
        Arrays.fill(elsewhere, ForeignVectors.NOT_ALLOWED);
        String padding = ForeignVectors.text(elsewhere);
        for (AlphaVector vector : policy.stage(0).vectors().all()) {
            out.write(vector.action() + "\n" + padding.repeat(vector.observed()) + ForeignVectors.text(vector.values())
                    + padding.repeat(order.observedCount() - 1 - vector.observed()) + "\n\n");
        }
    }
}
