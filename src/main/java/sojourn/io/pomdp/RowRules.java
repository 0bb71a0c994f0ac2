package sojourn.io.pomdp;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sojourn.model.Quantity;
import sojourn.model.Rule;

/** Gathers the statements of one {@code .pomdp} table as rules, leaving out the zeros that erase nothing. */
final class RowRules<V> {
    /** Makes the rule for some cells of a row. Any index may be {@link NameSet#ALL}. */
    @FunctionalInterface
    interface Maker<V> {
        Rule<V> rule(int cell, V value);
    }

    /** In {@link #touched}, stands for "at least one". */
    private static final int SOME = -2;

    private final Function<Quantity, V> wrap;
    private final List<Rule<V>> rules = new ArrayList<>();
    private final IntArrayList offsets = new IntArrayList();
    private final Map<Double, V> values = new HashMap<>();
    private final LongHashSet touched = new LongHashSet();

    RowRules(Function<Quantity, V> wrap) {
        this.wrap = wrap;
    }

    /** Whether an earlier statement may have set a cell of these rows. Then notes that one has. */
    boolean touch(int action, int state) {
        boolean before = false;
        for (int a : action == NameSet.ALL ? new int[] {SOME} : new int[] {action, NameSet.ALL}) {
            for (int s : state == NameSet.ALL ? new int[] {SOME} : new int[] {state, NameSet.ALL}) {
                before |= touched.contains(key(a, s));
            }
        }
        touched.addAll(key(action, state), key(action, SOME), key(SOME, state), key(SOME, SOME));
        return before;
    }

    private static long key(int action, int state) {
        return ((long) action << 32) + state;
    }

    void add(int offset, Maker<V> maker, int cell, double value) {
        rules.add(maker.rule(cell, values.computeIfAbsent(value, number -> wrap.apply(Quantity.of(number)))));
        offsets.add(offset);
    }

    /** Sets a whole row, and gives the number of its cells that are not zero. */
    int addRow(int offset, Maker<V> maker, double[] row, boolean erases) {
        int nonZero = 0;
        boolean even = true;
        for (double value : row) {
            nonZero += value == 0 ? 0 : 1;
            even &= value == row[0];
        }
        if (even || (erases && nonZero < row.length)) {
            add(offset, maker, NameSet.ALL, even ? row[0] : 0);
        }
        for (int cell = 0; cell < row.length && !even; cell++) {
            if (row[cell] != 0) {
                add(offset, maker, cell, row[cell]);
            }
        }
        return nonZero;
    }

    List<Rule<V>> rules() {
        return rules;
    }

    /** Where in the file a rule comes from. */
    int offsetOf(int rule) {
        return offsets.get(rule);
    }
}
