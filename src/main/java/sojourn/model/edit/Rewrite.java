package sojourn.model.edit;

import java.util.ArrayList;
import java.util.List;
import sojourn.model.Model;
import sojourn.model.ModelBuilder;
import sojourn.model.Rule;
import sojourn.model.Table;

/** Replaces each rule of a model's tables by any number of rules. Tables that it leaves alone stay shared. */
interface Rewrite {
    <V> List<Rule<V>> of(Table<V> table, Rule<V> rule);

    default Model applyTo(Model model) {
        return applyTo(model, Table.ALL);
    }

    default Model applyTo(Model model, List<Table<?>> tables) {
        ModelBuilder builder = model.toBuilder();
        tables.forEach(table -> applyTo(model, table, builder));
        return builder.build();
    }

    private <V> void applyTo(Model model, Table<V> table, ModelBuilder builder) {
        List<Rule<V>> rewritten = new ArrayList<>();
        model.rules(table).forEach(rule -> rewritten.addAll(of(table, rule)));
        if (!rewritten.equals(model.rules(table))) {
            builder.rules(table, rewritten);
        }
    }
}
