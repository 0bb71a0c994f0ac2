package sojourn.io.pomdp;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sojourn.io.exchange.DiscreteTime;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.Place;
import sojourn.io.exchange.Tokens;
import sojourn.model.BadInputException;
import sojourn.model.Limits;
import sojourn.model.ModelBuilder;
import sojourn.model.NearMatch;
import sojourn.model.Objective;
import sojourn.model.Observations;
import sojourn.model.StateSpace;

/**
 * The lines of a {@code .pomdp} file that come before its start and its tables.
 *
 * @param model has all but its tables
 * @param observations null for an MDP
 */
record Preamble(
        ModelBuilder model,
        NameSet states,
        NameSet actions,
        @Nullable NameSet observations) {
    static Preamble read(PomdpSyntax syntax, String text) {
        return new Reader(syntax).read(text);
    }

    private static final class Reader {
        private final PomdpSyntax syntax;
        private final Tokens in;
        private final Findings findings;
        private final Map<String, Place> given = new HashMap<>();
        private final Map<String, NameSet> sets = new HashMap<>();
        private double discount = 1;
        private Objective objective = Objective.REWARD;

        Reader(PomdpSyntax syntax) {
            this.syntax = syntax;
            in = syntax.tokens();
            findings = syntax.findings();
        }

        Preamble read(String text) {
            while (!in.atEnd() && !findings.isFull() && !startsBody(in.word())) {
                int offset = in.offset();
                try {
                    line();
                } catch (BadInputException e) {
                    findings.add(e);
                    syntax.skipStatement(offset);
                }
            }
            findings.requireNoErrors();
            NameSet states = required("states");
            NameSet actions = required("actions");
            Limits.ofRows((double) states.count() * actions.count()).ifPresent(excess -> {
                throw placeOf("states").refusal("there are too many pairs of a state and an action; " + excess);
            });
            if (!given.containsKey("discount")) {
                findings.warn(in.place(), "no \"discount:\" comes before this; read as 1, which needs a horizon");
            }
            if (!given.containsKey("values")) {
                findings.warn(in.place(), "no \"values:\" comes before this; read as rewards, to be maximised");
            }
            NameSet observations = sets.get("observations");
            ModelBuilder model = DiscreteTime.model(discount, placeOf("discount"), text, findings)
                    .objective(objective)
                    .actions(actions.names());
            if (observations == null) {
                model.states(StateSpace.of(List.of(new StateSpace.Variable("state", states.names(), true))));
            } else {
                model.states(StateSpace.named(states.names()))
                        .observations(new Observations.Named(observations.names()));
            }
            return new Preamble(model, states, actions, observations);
        }

        private static boolean startsBody(String word) {
            return PomdpSyntax.STATEMENTS.contains(word) && !PomdpSyntax.PREAMBLE.contains(word);
        }

        private Place placeOf(String key) {
            return given.getOrDefault(key, in.place());
        }

        private NameSet required(String key) {
            NameSet set = sets.get(key);
            if (set == null) {
                throw in.expected("\"" + key + ":\" in the preamble");
            }
            return set;
        }

        private void line() {
            Place place = in.place();
            String typed = in.word();
            String key = typed.toLowerCase(Locale.ROOT);
            if (!in.isBefore(":")) {
                throw in.expected("a line like \"states: 3\"");
            }
            if (!PomdpSyntax.PREAMBLE.contains(key)) {
                skipUnknown(place, typed);
                return;
            }
            if (!key.equals(typed)) {
                findings.warn(place, NearMatch.quoted(typed) + " is read as \"" + key + "\"");
            }
            in.advance();
            in.advance();
            if (given.put(key, in.place()) != null) {
                findings.warn(place, "\"" + key + ":\" is given again; the last one counts");
            }
            switch (key) {
                case "discount" -> discount = syntax.number(() -> "the discount, from 0 to 1");
                case "values" -> objective = objective();
                default -> {
                    int limit = key.equals("states") ? Limits.STATES : Limits.NAMES;
                    sets.put(key, NameSet.read(key.substring(0, key.length() - 1), limit, syntax));
                }
            }
        }

        /** To skip a misspelt line would change the model, so only one that is like no other is skipped. */
        private void skipUnknown(Place place, String typed) {
            if (NearMatch.of(typed, PomdpSyntax.STATEMENTS).isPresent()) {
                throw place.refusal(NearMatch.unknown("statement", typed, PomdpSyntax.STATEMENTS));
            }
            findings.warn(place, "the unknown line " + NearMatch.quoted(typed + ":") + " is skipped");
            syntax.skipStatement(in.offset());
        }

        private Objective objective() {
            String word = in.word().toLowerCase(Locale.ROOT);
            for (Objective choice : Objective.values()) {
                if (word.equals(choice.key()) || word.equals(choice.key() + "s")) {
                    if (!in.is(choice.key())) {
                        findings.warn(in.place(), NearMatch.quoted(in.word()) + " is read as \"" + choice.key() + "\"");
                    }
                    in.advance();
                    return choice;
                }
            }
            throw in.expected("\"reward\" or \"cost\"");
        }
    }
}
