package sojourn.policy.simulation.episode;

import java.util.List;
import sojourn.model.Objective;
import sojourn.policy.Policy;

/**
 * A person's choices, judged against the policy's by what they were worth when they were made, so luck plays no part.
 *
 * @param agreed the choices that were as good as the policy's
 * @param lost the discounted sum of the losses. Its mean is how far the person's return falls short of the policy's.
 */
public record Score(int choices, int agreed, double lost) {
    public static final Score NONE = new Score(0, 0, 0);

    /** Actions whose values differ by less than this share are a tie, which the solver's tolerance cannot decide. */
    private static final double TIE = 1e-5;

    /**
     * One choice beside the policy's.
     *
     * @param loss how much worse it is, if the policy is followed afterwards; never negative
     */
    public record Verdict(int chosen, int advised, double loss) {
        /** Both actions must be among the options. */
        public static Verdict of(List<Policy.ActionValue> options, Objective objective, int chosen, int advised) {
            double best = worth(options, advised);
            double loss = objective.signed(best - worth(options, chosen));
            return new Verdict(chosen, advised, loss > TIE * Math.abs(best) ? loss : 0);
        }

        private static double worth(List<Policy.ActionValue> options, int action) {
            return options.stream()
                    .filter(option -> option.action() == action)
                    .findFirst()
                    .orElseThrow()
                    .total();
        }
    }

    /** With one more choice, made when rewards counted for {@code discount}. */
    public Score with(Verdict verdict, double discount) {
        return new Score(choices + 1, agreed + (verdict.loss == 0 ? 1 : 0), lost + discount * verdict.loss);
    }
}
