package sojourn.ui.solve;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Pattern;
import sojourn.law.Numbers;
import sojourn.model.BadInputException;
import sojourn.policy.Settings;

/** The settings that are typed as a number. An empty entry leaves the choice to the solver. */
enum NumberSetting {
    TIME_LIMIT("Time limit (seconds)", "Stops after this long. With no limit of either kind, after 60 seconds."),
    ITERATIONS("Iteration limit", "Stops after this many iterations, with the same result on every run."),
    GAP("Gap to the optimum", "Stops once the value is proven this close to the best possible, like 0.1%."),
    TOLERANCE("Tolerance", "Converged when more work could add less than this to any belief's value."),
    BELIEFS("Beliefs", "The most beliefs that ChronosPerseus collects. More are slower and finer."),
    TIME_SAMPLES("Time samples", "How many sojourn times are drawn, if they are sampled."),
    INITIAL_VALUE("Initial value", "Starts from this value everywhere, if it is a safe one."),
    SEED("Seed", "Fixes the random choices, so that a run can be repeated."),
    THREADS("Threads", "How many processor cores to use. It does not change the result.");

    private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3})+");

    final String title;
    final String help;

    NumberSetting(String title, String help) {
        this.title = title;
        this.help = help;
    }

    /** The entry as it is shown. */
    String text(Settings settings) {
        Number value =
                switch (this) {
                    case TIME_LIMIT -> settings.timeLimit();
                    case ITERATIONS -> settings.iterations();
                    case GAP -> settings.gap();
                    case TOLERANCE -> settings.tolerance();
                    case BELIEFS -> settings.beliefs();
                    case TIME_SAMPLES -> settings.timeSamples();
                    case INITIAL_VALUE -> settings.initialValue();
                    case SEED -> Long.valueOf(settings.seed());
                    case THREADS -> settings.threads();
                };
        if (value instanceof Double real) {
            return this == GAP ? Numbers.rounded(100 * real, 12) + "%" : Numbers.exact(real);
        }
        return Objects.toString(value, "");
    }

    /**
     * The settings with a typed entry.
     *
     * @throws BadInputException saying what is wrong with it
     */
    Settings with(Settings settings, String typed) {
        Settings.Builder next = settings.toBuilder();
        String text = typed.strip();
        boolean empty = text.isEmpty();
        try {
            return (switch (this) {
                        case TIME_LIMIT -> next.timeLimit(empty ? null : real(text));
                        case ITERATIONS ->
                            next.iterations(empty ? null : whole(text).intValueExact());
                        case GAP ->
                            next.gap(
                                    empty
                                            ? null
                                            : text.endsWith("%")
                                                    ? real(text.substring(0, text.length() - 1)
                                                                    .strip())
                                                            / 100
                                                    : real(text));
                        case TOLERANCE -> next.tolerance(empty ? null : real(text));
                        case BELIEFS -> next.beliefs(empty ? null : whole(text).intValueExact());
                        case TIME_SAMPLES ->
                            next.timeSamples(empty ? null : whole(text).intValueExact());
                        case INITIAL_VALUE -> next.initialValue(empty ? null : real(text));
                        case SEED ->
                            next.seed(
                                    empty
                                            ? Settings.DEFAULT.seed()
                                            : whole(text).longValueExact());
                        case THREADS -> next.threads(empty ? null : whole(text).intValueExact());
                    })
                    .build();
        } catch (NumberFormatException e) {
            throw new BadInputException("“" + text + "” is not a number");
        } catch (ArithmeticException e) {
            throw new BadInputException("“" + text + "” is not a whole number, or is too large");
        }
    }

    private static double real(String text) {
        if (THOUSANDS.matcher(text).matches()) {
            throw ambiguous(text);
        }
        return new BigDecimal(text.replace(',', '.')).doubleValue();
    }

    private static BadInputException ambiguous(String text) {
        return new BadInputException("“" + text + "” could be read in two ways; write it without a mark for thousands");
    }

    private static BigDecimal whole(String text) {
        if (text.contains(".") && THOUSANDS.matcher(text.replace('.', ',')).matches()) {
            throw ambiguous(text);
        }
        return new BigDecimal(text.replace(",", THOUSANDS.matcher(text).matches() ? "" : "."));
    }
}
