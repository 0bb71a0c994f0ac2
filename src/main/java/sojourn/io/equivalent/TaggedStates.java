package sojourn.io.equivalent;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;

/**
 * Numbers the states of an equivalent POMDP as they turn up. Each is a state of the model with a tag: the time node
 * just taken or, if negative, the opening. The model's own states come first, with the tag 0.
 */
final class TaggedStates {
    private final int modelStates;
    private final LongIntHashMap numbers = new LongIntHashMap();
    private final IntArrayList rows = new IntArrayList();
    private final IntArrayList tags = new IntArrayList();

    TaggedStates(int modelStates) {
        this.modelStates = modelStates;
        for (int state = 0; state < modelStates; state++) {
            rows.add(state);
            tags.add(0);
        }
    }

    /** The row of the state that ends everything, and that takes what uneven discounting leaks. */
    int endRow() {
        return modelStates;
    }

    /** The row of the state before the first decision, whose move reveals what is seen at the start. */
    int beginRow() {
        return modelStates + 1;
    }

    int number(int row, int tag) {
        if (tag == 0 && row < modelStates) {
            return row;
        }
        long key = ((long) tag << 32) + row;
        if (!numbers.containsKey(key)) {
            numbers.put(key, count());
            rows.add(row);
            tags.add(tag);
        }
        return numbers.get(key);
    }

    boolean hasEnd() {
        return numbers.containsKey(endRow());
    }

    int count() {
        return rows.size();
    }

    int rowOf(int number) {
        return rows.get(number);
    }

    int tagOf(int number) {
        return tags.get(number);
    }

    int[] rows() {
        return rows.toArray();
    }
}
