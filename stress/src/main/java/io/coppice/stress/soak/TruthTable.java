package io.coppice.stress.soak;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** A function of the first few variables, by its value at every point. Bit v of a point is variable v. Immutable. */
record TruthTable(BitSet values) {
    static final int VARIABLES = 12;
    static final int POINTS = 1 << VARIABLES;

    /** A binary operator on truth values. */
    interface Join {
        boolean apply(boolean first, boolean second);
    }

    static TruthTable of(IntPredicate function) {
        long[] words = new long[POINTS / Long.SIZE];
        for (int point = 0; point < POINTS; point++) {
            words[point / Long.SIZE] |= function.test(point) ? 1L << point : 0;
        }
        return new TruthTable(BitSet.valueOf(words));
    }

    boolean at(int point) {
        return values.get(point);
    }

    int models() {
        return values.cardinality();
    }

    TruthTable and(TruthTable other) {
        return of(point -> at(point) && other.at(point));
    }

    /** Joins the two cofactors for each variable in a mask. */
    TruthTable quantify(int variables, Join join) {
        if (variables == 0) {
            return this;
        }
        int bit = Integer.lowestOneBit(variables);
        return of(point -> join.apply(at(point & ~bit), at(point | bit))).quantify(variables ^ bit, join);
    }

    TruthTable exists(int variables) {
        return quantify(variables, Boolean::logicalOr);
    }

    /** The function with variable {@code to[i]} in place of {@code from[i]}. */
    TruthTable rename(int[] from, int[] to) {
        return of(point -> {
            int source = point;
            for (int i = 0; i < from.length; i++) {
                source = with(source, from[i], (point >> to[i] & 1) != 0);
            }
            return at(source);
        });
    }

    static int with(int point, int variable, boolean value) {
        return value ? point | 1 << variable : point & ~(1 << variable);
    }

    static BitSet bitsOf(int mask) {
        return BitSet.valueOf(new long[] {mask});
    }
}
