package sojourn.io.exchange;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sojourn.law.Family;
import sojourn.law.Numbers;
import sojourn.model.LawSpec;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.Parameter;
import sojourn.model.Quantity;
import sojourn.model.Rule;
import sojourn.model.Table;

/** Gives the steps of a POMDP their meaning in continuous time. */
public final class DiscreteTime {
    /** The start of the remark that carries a horizon, for which neither format has a place. */
    public static final String HORIZON_REMARK = "Sojourn horizon: ";

    private static final Pattern HORIZON = Pattern.compile(HORIZON_REMARK + "(\\d{1,9})");
    private static final String PARAMETER = "discount";

    /** Leaves nothing of the future, should the horizon be raised later. */
    private static final double RATE_FOR_NO_FUTURE = 100;

    private DiscreteTime() {}

    /** A model in which every move takes a time of 1, at the rate that discounts it by the given factor. */
    public static ModelBuilder model(double discount, Place place, String text, Findings findings) {
        if (discount < 0 || discount > 1) {
            throw place.refusal("the discount must be from 0 to 1, not " + Numbers.exact(discount));
        }
        ModelBuilder model = Model.builder()
                .add(Table.SOJOURN_TIMES, Rule.move(Rule.ANY, Rule.ANY, Rule.ANY, LawSpec.of(Family.FIXED, 1)));
        if (discount == 0) {
            findings.warn(place, "with a discount of 0 only the first decision counts, so the horizon is 1");
            return model.discountRate(Quantity.of(RATE_FOR_NO_FUTURE)).horizon(1);
        }
        Matcher horizon = HORIZON.matcher(text);
        if (text.contains(HORIZON_REMARK) && horizon.find()) {
            model.horizon(Integer.valueOf(horizon.group(1)));
        }
        if (discount == 1) {
            return model.discountRate(Quantity.ZERO);
        }
        return model.parameters(List.of(new Parameter(PARAMETER, Quantity.of(discount), null)))
                .discountRate(Quantity.expression("-ln(" + PARAMETER + ")"));
    }
}
