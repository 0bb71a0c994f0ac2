package sojourn.io.pomdp;

import java.util.Arrays;
import java.util.BitSet;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Place;
import sojourn.io.exchange.Tokens;

/** Reads the start belief of a {@code .pomdp} file, in any of its forms. */
final class StartStatement {
    private StartStatement() {}

    /** Reads what follows {@code start}. */
    static double[] read(PomdpSyntax syntax, NameSet states, boolean isMdp) {
        Tokens in = syntax.tokens();
        boolean excludes = in.take("exclude");
        boolean lists = excludes || in.take("include");
        if (!in.take(":")) {
            throw in.expected("\":\"");
        }
        Place place = in.place();
        if (lists) {
            return spread(listed(syntax, states), excludes, states, place);
        }
        if (!states.knows("uniform") && in.take("uniform")) {
            return uniform(states);
        }
        boolean isNumber = syntax.atNumber();
        boolean alone = Double.isNaN(Decimals.parse(in.nextWord()));
        // With a single state, "1" is its probability.
        boolean isState = states.knows(in.word()) || (states.count() > 1 && Decimals.index(in.word()) >= 0);
        if (isNumber && !(alone && isState)) {
            return syntax.row(states, true, "");
        }
        if (isNumber && !isMdp) {
            syntax.findings().warn(place, in.word() + " is read as the state to start in");
        }
        BitSet named = listed(syntax, states);
        if (named.cardinality() > 1) {
            syntax.findings()
                    .warn(place, "several states are read as \"start include:\", each as likely as the others");
        }
        return spread(named, false, states, place);
    }

    static double[] uniform(NameSet states) {
        double[] belief = new double[states.count()];
        Arrays.fill(belief, 1.0 / belief.length);
        return belief;
    }

    private static BitSet listed(PomdpSyntax syntax, NameSet states) {
        BitSet named = new BitSet();
        while (!syntax.atStatement()) {
            int state = states.take(syntax.tokens());
            named.set(Math.max(0, state), state == NameSet.ALL ? states.count() : state + 1);
        }
        return named;
    }

    private static double[] spread(BitSet named, boolean excludes, NameSet states, Place place) {
        if (excludes) {
            named.flip(0, states.count());
        }
        if (named.isEmpty()) {
            throw place.refusal("the start keeps no state");
        }
        double[] belief = new double[states.count()];
        double share = 1.0 / named.cardinality();
        named.stream().forEach(state -> belief[state] = share);
        return belief;
    }
}
