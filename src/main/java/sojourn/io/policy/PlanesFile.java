package sojourn.io.policy;

import java.util.Arrays;
import sojourn.dynamics.Dynamics;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.Place;
import sojourn.io.exchange.Tokens;
import sojourn.policy.Policy;

/** The policies of ZMDP and of early SARSOP: planes in braces, each defined only at the states that it lists. */
public final class PlanesFile {
    private static final String MARKS = "{}[],";

    private PlanesFile() {}

    public static boolean recognises(String text) {
        Tokens in = new Tokens(text, MARKS);
        return in.take("{") && in.is("policyType");
    }

    public static Policy read(String text, Dynamics dynamics, Findings findings) {
        ForeignVectors vectors = new ForeignVectors(dynamics);
        Tokens in = new Tokens(text, MARKS);
        int action = -1;
        int observed = -1;
        while (!in.atEnd()) {
            Place place = in.place();
            String key = in.word();
            in.advance();
            if (!in.take("=>")) {
                continue;
            }
            if (key.equals("action")) {
                action = vectors.action(in.word(), in.place());
            } else if (key.equals("val")) {
                observed = index(in, vectors.order().observedCount());
            } else if (key.equals("entries")) {
                if (action < 0) {
                    throw place.refusal("this plane has no action");
                }
                int length =
                        observed < 0 ? vectors.order().count() : vectors.order().hiddenCount();
                vectors.add(action, Math.max(0, observed), entries(in, length), place);
                action = -1;
                observed = -1;
            }
        }
        return vectors.policy(findings);
    }

    private static double[] entries(Tokens in, int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        if (!in.take("[")) {
            throw in.expected("\"[\"");
        }
        while (!in.take("]")) {
            int state = index(in, length);
            in.take(",");
            values[state] = in.number();
            if (Double.isNaN(values[state])) {
                throw in.expected("a number");
            }
            in.advance();
            in.take(",");
        }
        return values;
    }

    private static int index(Tokens in, int count) {
        int index = Decimals.index(in.word());
        if (index < 0 || index >= count) {
            throw in.expected("an index from 0 to " + (count - 1));
        }
        in.advance();
        return index;
    }
}
