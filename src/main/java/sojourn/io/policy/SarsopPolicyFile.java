package sojourn.io.policy;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sojourn.dynamics.Dynamics;
import sojourn.io.exchange.Decimals;
import sojourn.io.exchange.Findings;
import sojourn.io.exchange.FlatOrder;
import sojourn.io.exchange.LegalNames;
import sojourn.io.exchange.XmlElement;
import sojourn.model.NearMatch;
import sojourn.model.Objective;
import sojourn.policy.AlphaVector;
import sojourn.policy.Policy;

/** SARSOP's {@code .policy} format, whose vectors cover the hidden states of one observed value each. */
public final class SarsopPolicyFile {
    private static final Pattern ROOT = Pattern.compile("<(Policy|pomdpx)[\\s>]");

    private SarsopPolicyFile() {}

    /** Whether an XML text is a policy rather than a model. */
    public static boolean recognises(String text) {
        Matcher root = ROOT.matcher(text);
        return root.find() && root.group(1).equals("Policy");
    }

    public static Policy read(String text, Dynamics dynamics, Findings findings) {
        XmlElement set = XmlElement.parse(text, "Policy", findings).required("AlphaVector");
        ForeignVectors vectors = new ForeignVectors(dynamics);
        FlatOrder order = vectors.order();
        int length = index(set, "vectorLength");
        if (length != order.hiddenCount() && length != order.count()) {
            throw vectors.wrongLength(length, set);
        }
        if (set.attributes().containsKey("numObsValue") && index(set, "numObsValue") != order.count() / length) {
            throw set.refusal("the policy has " + set.attribute("numObsValue") + " observed values, but the model has "
                    + order.observedCount() + "; is this the policy's own model?");
        }
        if (dynamics.model().objective() == Objective.COST) {
            findings.warn(
                    set,
                    "the vectors are read as negated costs; beware that SARSOP maximises the costs of a .pomdp file");
        }
        for (XmlElement vector : set.childrenAmong("Vector", "SparseVector")) {
            double[] values = vector.name().equals("Vector") ? vector.numbers() : sparse(vector, length);
            if (values.length != length) {
                throw vector.refusal(vector + " has " + values.length + " numbers, but vectorLength is " + length);
            }
            int observed = vector.attributes().containsKey("obsValue") ? index(vector, "obsValue") : 0;
            vectors.add(vectors.action(vector.attribute("action"), vector), observed, values, vector);
        }
        return vectors.policy(findings);
    }

    private static double[] sparse(XmlElement vector, int length) {
        double[] values = new double[length];
        for (XmlElement entry : vector.childrenAmong("Entry")) {
            double[] pair = entry.numbers();
            if (pair.length != 2 || pair[0] != (int) pair[0] || pair[0] < 0 || pair[0] >= length) {
                throw entry.refusal(entry + " must hold an index from 0 to " + (length - 1) + ", and a value");
            }
            values[(int) pair[0]] = pair[1];
        }
        return values;
    }

    private static int index(XmlElement element, String attribute) {
        int index = Decimals.index(element.attribute(attribute));
        if (index < 0) {
            throw element.refusal(
                    attribute + " must be a whole number, not " + NearMatch.quoted(element.attribute(attribute)));
        }
        return index;
    }

    /** Writes the first stage. SARSOP's reader needs the space that follows each vector's last number. */
    public static void write(Policy policy, Writer out) throws IOException {
        FlatOrder order = FlatOrder.of(policy.dynamics());
        List<AlphaVector> vectors = policy.stage(0).vectors().all();
        out.write("<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<Policy version=\"0.1\" type=\"value\" model=\""
                + LegalNames.of(List.of(policy.model().name()), "model").get(0) + "\">\n<AlphaVector vectorLength=\""
                + order.hiddenCount() + "\" numObsValue=\"" + order.observedCount() + "\" numVectors=\""
                + vectors.size() + "\">\n");
        for (AlphaVector vector : vectors) {
            out.write("<Vector action=\"" + vector.action() + "\" obsValue=\"" + vector.observed() + "\">"
                    + ForeignVectors.text(vector.values()) + "</Vector>\n");
        }
        out.write("</AlphaVector>\n</Policy>\n");
    }
}
