package sojourn.io.pomdpx;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sojourn.io.exchange.XmlElement;

/** A POMDPX table as a decision tree over the parents that matter. */
sealed interface Tree {
    /** The variable keeps the value of its previous step. */
    record Stays() implements Tree {}

    /** A subtree for each value of a parent. */
    record Split(Variable parent, List<Tree> branches) implements Tree {}

    /**
     * The non-zero numbers of a row. Rows are equal wherever in the file they come from.
     *
     * @param source the last element that set one of them
     */
    record Row(int[] values, double[] numbers, XmlElement source) implements Tree {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Row row && Arrays.equals(values, row.values) && Arrays.equals(numbers, row.numbers);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(values) + Arrays.hashCode(numbers);
        }
    }

    /** The part of the tree that is left once the assigned parents have been followed. */
    default Tree under(int[] assignment) {
        Tree tree = this;
        while (tree instanceof Split split && assignment[split.parent.slot] >= 0) {
            tree = split.branches.get(assignment[split.parent.slot]);
        }
        return tree;
    }
}
