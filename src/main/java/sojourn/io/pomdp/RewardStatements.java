package sojourn.io.pomdp;

import java.util.Arrays;
import java.util.List;
import sojourn.model.ModelBuilder;
import sojourn.model.Reward;
import sojourn.model.Rule;
import sojourn.model.Table;

/** Reads the R statements of a {@code .pomdp} file as lumps. */
final class RewardStatements {
    private final PomdpSyntax syntax;

    /** The action, the two states and, unless the file is an MDP, the observation. */
    private final List<NameSet> fields;

    private final RowRules<Reward> rules = new RowRules<>(lump -> new Reward(lump, null, null));

    RewardStatements(PomdpSyntax syntax, List<NameSet> fields) {
        this.syntax = syntax;
        this.fields = fields;
    }

    /** Reads what follows {@code R:}. */
    void read(int offset) {
        int[] head = syntax.head(fields);
        int open = fields.size() - head.length;
        if (open > 2) {
            throw syntax.tokens().expected("\":\" and a state");
        }
        boolean erases = rules.touch(head[0], head.length > 1 ? head[1] : NameSet.ALL);
        int last = fields.size() - 1;
        if (open == 0) {
            double value = syntax.number(() -> "a number");
            if (erases || value != 0) {
                rules.add(offset, maker(head), head[last], value);
            }
            return;
        }
        int[] cell = Arrays.copyOf(head, fields.size());
        if (open == 1) {
            rules.addRow(offset, maker(cell), syntax.row(fields.get(last), false, ""), erases);
            return;
        }
        NameSet rows = fields.get(last - 1);
        for (int row = 0; row < rows.count(); row++) {
            cell[last - 1] = row;
            double[] values = syntax.row(fields.get(last), false, rows.selector(row));
            if (rules.addRow(offset, maker(cell), values, erases) < values.length && erases) {
                syntax.findings()
                        .warn(
                                syntax.tokens().placeOf(offset),
                                "the zeros of a matrix replace earlier rewards here, whereas pomdp-solve and SARSOP skip them");
            }
        }
    }

    private RowRules.Maker<Reward> maker(int[] head) {
        String action = fields.get(0).selector(head[0]);
        NameSet states = fields.get(1);
        String from = states.selector(head[1]);
        return fields.size() == 3
                ? (cell, value) -> Rule.move(action, from, states.selector(cell), value)
                : (cell, value) -> new Rule<>(
                        action, from, states.selector(head[2]), fields.get(3).selector(cell), value);
    }

    void addTo(ModelBuilder model) {
        model.rules(Table.REWARDS, rules.rules());
    }
}
