package sojourn.model.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sojourn.model.Model;
import sojourn.model.Rule;
import sojourn.model.Table;
import sojourn.model.resolve.Axes;
import sojourn.model.resolve.Axis;
import sojourn.model.resolve.RuleIndex;

/**
 * One value of one table, seen as cells rather than rules. Making it costs a pass over the rules, and reading a cell
 * then costs next to nothing. Setting cells changes as few rules as it can, and leaves the others as they were typed.
 */
public final class Cells<W> {
    private final Model model;
    private final Field<?, W> field;
    private final Axes axes;
    private final List<? extends Rule<?>> rules;
    private final IntFunction<@Nullable W> values;
    private final boolean followsFrom;
    private final BitSet usable = new BitSet();
    private final Map<List<Table.Column>, RuleIndex> indices = new ConcurrentHashMap<>();

    private <V> Cells(Model model, Axes axes, Field<V, W> field) {
        this.model = model;
        this.field = field;
        this.axes = axes;
        List<Rule<V>> written = model.rules(field.table());
        rules = written;
        values = rule -> field.read().apply(written.get(rule).value());
        for (int i = 0; i < written.size(); i++) {
            if (values.apply(i) != null
                    && axes.faultsOf(field.table(), written.get(i)).isEmpty()) {
                usable.set(i);
            }
        }
        followsFrom = usable.stream().anyMatch(rule -> written.get(rule).to().contains(Rule.SAME));
    }

    public static <W> Cells<W> of(Model model, Field<?, W> field) {
        return new Cells<>(model, Axes.of(model), field);
    }

    /** Another value of the same model. */
    public <X> Cells<X> other(Field<?, X> wanted) {
        return new Cells<>(model, axes, wanted);
    }

    public Model model() {
        return model;
    }

    public Field<?, W> field() {
        return field;
    }

    public Axes axes() {
        return axes;
    }

    /** The number of the last rule that reaches a cell, or -1. */
    public int ruleAt(Cell cell) {
        if (needsSifting(cell)) {
            return Arrays.stream(reaching(cell)).max().orElse(-1);
        }
        RuleIndex index = index(cell);
        return actionsOf(cell)
                .map(action ->
                        index.last(action, orFirst(cell.from()), orFirst(cell.to()), orFirst(cell.observation())))
                .max()
                .orElse(-1);
    }

    /** What a cell holds. Where it spans a side along which it {@link #varies}, this is one of the values. */
    public @Nullable W at(Cell cell) {
        int rule = ruleAt(cell);
        return rule < 0 ? field.blank() : values.apply(rule);
    }

    /** Whether rules give different values within a cell that spans a side of the table. */
    public boolean varies(Cell cell) {
        if (field.table().columns().stream().allMatch(column -> cell.along(column) >= 0)) {
            return false;
        }
        W shown = at(cell);
        if (!field.table().columns().contains(Table.Column.ACTION)) {
            return !holdsOnly(cell, shown);
        }
        return actionsOf(cell).anyMatch(action -> !holdsOnly(cell.with(Table.Column.ACTION, action), shown));
    }

    /** A cell of one setting as the cell of all the settings of its action, unless they differ there. */
    public Cell widened(Cell cell) {
        Cell wide = cell.with(Table.Column.ACTION, ActionChoices.of(model).widened(cell.action()));
        W own = at(cell);
        return actionsOf(wide).allMatch(action -> Objects.equals(at(cell.with(Table.Column.ACTION, action)), own))
                ? wide
                : cell;
    }

    private boolean holdsOnly(Cell cell, @Nullable W value) {
        int[] reaching = reaching(cell);
        Region whole = region(cell.rule(axes, true));
        for (int i = reaching.length - 1; i >= 0; i--) {
            if (!Objects.equals(values.apply(reaching[i]), value)) {
                return false;
            }
            if (region(reaching[i]).covers(whole)) {
                return true;
            }
        }
        return Objects.equals(field.blank(), value);
    }

    /**
     * Visits the cells of a row that are not blank, in no set order, at the cost of those cells.
     *
     * @param row names every side of the table but {@code across}; where it spans actions, they must agree
     */
    public void forEachIn(Cell row, Table.Column across, ObjIntConsumer<W> visitor) {
        int[] reaching = reaching(row);
        int first = 0;
        while (first < reaching.length && isBlank(values.apply(reaching[first]))) {
            first++;
        }
        Axis axis = axes.along(across);
        BitSet decided = new BitSet();
        for (int i = reaching.length - 1; i >= first; i--) {
            W value = Objects.requireNonNull(values.apply(reaching[i]));
            boolean blank = isBlank(value);
            Axis.Selector selector = axis.select(across.of(rules.get(reaching[i])));
            if (blank && axis.size(selector) == axis.count()) {
                return;
            }
            axis.forEach(selector, orFirst(row.from()), index -> {
                if (!blank && !decided.get(index)) {
                    visitor.accept(value, index);
                }
                decided.set(index);
            });
        }
    }

    /** The last rule that reaches a cell, which must have one. */
    public Rule<?> writtenAt(Cell cell) {
        return rules.get(ruleAt(cell));
    }

    /** The model in which the rule that sets a cell has another value, there and in all the other cells that it sets. */
    public Model rewrite(Cell cell, W value) {
        return rewrite(field, ruleAt(cell), value);
    }

    private <V> Model rewrite(Field<V, W> typed, int number, W value) {
        List<Rule<V>> written = model.rules(typed.table());
        return model.toBuilder()
                .rules(
                        typed.table(),
                        Lists.with(written, number, Objects.requireNonNull(typed.change(written.get(number), value))))
                .build();
    }

    /** The model with new values in some cells, which must not overlap. */
    public Model set(Map<Cell, W> changes) {
        return put(changes.entrySet().stream()
                .map(change -> change.getKey().rule(axes, change.getValue()))
                .toList());
    }

    /**
     * The model in which some rules, which must be sound and must not overlap each other, have the last word. Rules
     * that they hide altogether are dropped. If nothing changes, this is the very same model.
     */
    public Model put(List<Rule<W>> changes) {
        return put(field, changes);
    }

    private <V> Model put(Field<V, W> typed, List<Rule<W>> changes) {
        List<@Nullable Rule<V>> edited = new ArrayList<>(model.rules(typed.table()));
        Map<Rule<Boolean>, Integer> lacking = new HashMap<>();
        for (int rule = 0; rule < rules.size(); rule++) {
            if (values.apply(rule) == null) {
                lacking.put(rules.get(rule).withValue(true), rule);
            }
        }
        for (Rule<W> change : changes) {
            put(typed, change, lacking.getOrDefault(change.withValue(true), -1), edited);
        }
        List<Rule<V>> kept = edited.stream().filter(Objects::nonNull).toList();
        return kept.equals(rules)
                ? model
                : model.toBuilder().rules(typed.table(), kept).build();
    }

    /** @param twin the last rule for the very same cells that sets only other values, or -1. It takes this one too, if it can have the last word. */
    private <V> void put(Field<V, W> typed, Rule<W> change, int twin, List<@Nullable Rule<V>> edited) {
        Region region = region(change);
        int[] met = Arrays.stream(reaching(enclosing(change)))
                .filter(rule -> region(rule).overlaps(region))
                .toArray();
        int last = met.length == 0 ? -1 : met[met.length - 1];
        if (gives(last, region, change.value())) {
            return;
        }
        int beneath = -1;
        for (int rule : met) {
            Rule<V> old = edited.get(rule);
            if (!region.covers(region(rule))) {
                beneath = rule;
            } else if (old != null) {
                edited.set(rule, typed.change(old, null));
            }
        }
        if (gives(beneath, region, change.value())) {
            return;
        }
        if (last != beneath && region(last).covers(region)) {
            edited.set(last, typed.change(model.rules(typed.table()).get(last), change.value()));
        } else if (twin > beneath) {
            edited.set(twin, typed.change(model.rules(typed.table()).get(twin), change.value()));
        } else {
            edited.add(typed.rule(change));
        }
    }

    /** Whether a rule, or for -1 the lack of any, gives a whole region this value. */
    private boolean gives(int rule, Region region, W value) {
        return rule < 0
                ? isBlank(value)
                : value.equals(values.apply(rule)) && region(rule).covers(region);
    }

    /** The model in which no rule that sets this value reaches some cells. A rule that reaches others too is split around them. */
    public Model clear(Collection<Cell> cells) {
        return clearAll(cells.stream().map(cell -> cell.rule(axes, true)).toList());
    }

    /** Likewise for all that some sound rules reach. A rule that names a to state must name its from state too. */
    public Model clearAll(List<? extends Rule<?>> holes) {
        return clear(field, holes);
    }

    private <V> Model clear(Field<V, W> typed, List<? extends Rule<?>> holes) {
        List<Rule<V>> written = model.rules(typed.table());
        Map<Integer, List<Rule<V>>> pieces = new HashMap<>();
        for (Rule<?> rule : holes) {
            Region hole = region(rule);
            for (int number : reaching(enclosing(rule))) {
                List<Rule<V>> left = new ArrayList<>();
                for (Rule<V> piece : pieces.getOrDefault(number, List.of(written.get(number)))) {
                    Region region = region(piece);
                    left.addAll(region.overlaps(hole) ? region.without(hole, piece.value()) : List.of(piece));
                }
                pieces.put(number, left);
            }
        }
        List<Rule<V>> kept = IntStream.range(0, written.size())
                .boxed()
                .flatMap(number -> pieces.getOrDefault(number, List.of(written.get(number))).stream())
                .toList();
        return model.toBuilder().rules(typed.table(), kept).build();
    }

    /** The smallest cell that holds all that a rule reaches. */
    private Cell enclosing(Rule<?> rule) {
        Cell cell = Cell.WHOLE_TABLE;
        for (Table.Column column : field.table().columns()) {
            Axis.Selector selector = axes.along(column).select(column.of(rule));
            if ((selector.any() | selector.same()) == 0) {
                cell = cell.with(
                        column,
                        selector.isSingle()
                                ? selector.base()
                                : ActionChoices.of(model).widened(selector.base()));
            }
        }
        return cell;
    }

    private int[] reaching(Cell cell) {
        RuleIndex index = index(cell);
        IntFunction<int[]> rulesOf =
                action -> index.all(action, orFirst(cell.from()), orFirst(cell.to()), orFirst(cell.observation()));
        int[] found = cell.action() >= 0
                ? rulesOf.apply(cell.action())
                : actionsOf(cell)
                        .flatMap(action -> Arrays.stream(rulesOf.apply(action)))
                        .sorted()
                        .distinct()
                        .toArray();
        if (!needsSifting(cell)) {
            return found;
        }
        Region whole = region(cell.rule(axes, true));
        return Arrays.stream(found).filter(rule -> region(rule).overlaps(whole)).toArray();
    }

    /** Without a from state, an = in to could stand for any state, so that no index tells the rules apart by to. */
    private boolean needsSifting(Cell cell) {
        return followsFrom && cell.from() == Cell.ALL && cell.to() != Cell.ALL;
    }

    /** An index always tells actions apart, so a cell that spans them is looked up under each. */
    private IntStream actionsOf(Cell cell) {
        return field.table().columns().contains(Table.Column.ACTION)
                ? ActionChoices.of(model).members(cell.action())
                : IntStream.of(0);
    }

    private RuleIndex index(Cell cell) {
        List<Table.Column> columns = new ArrayList<>(field.table().columns());
        if (needsSifting(cell)) {
            columns.remove(Table.Column.TO);
        }
        columns.removeIf(column -> column != Table.Column.ACTION && cell.along(column) == Cell.ALL);
        return indices.computeIfAbsent(columns, named -> new RuleIndex(axes, rules, named, usable::get));
    }

    private Region region(int rule) {
        return region(rules.get(rule));
    }

    private Region region(Rule<?> rule) {
        return new Region(model, axes.actions(), rule);
    }

    private boolean isBlank(@Nullable W value) {
        return Objects.equals(value, field.blank());
    }

    private static int orFirst(int index) {
        return Math.max(0, index);
    }
}
