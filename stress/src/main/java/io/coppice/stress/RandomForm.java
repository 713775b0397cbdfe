package io.coppice.stress;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Scope;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * A random bilinear form over GF(2): the parity of some terms, each an upper variable times a parity of lower ones. With
 * the upper variables on top, its diagram doubles with each term, and its edges are scattered like those of a multiplier.
 * Forms over many variables share next to no nodes.
 */
public final class RandomForm {
    /** More lower variables than terms make it likely that the parities are independent. */
    private static final int SPARE_VARIABLES = 2;

    /** A form has about this many nodes for each assignment to its upper variables. */
    private static final int NODES_PER_ASSIGNMENT = 4;

    private final int[] upper;
    private final int[] lower;

    /** By term, the positions in {@link #lower} of the variables in its parity. */
    private final long[] parities;

    /** Draws its variables from those from {@code from} up to {@code to}, which are at least twice the terms plus 4. */
    public RandomForm(int terms, int from, int to, RandomGenerator random) {
        int middle = (from + to) / 2;
        upper = draw(terms, from, middle, random);
        lower = draw(terms + SPARE_VARIABLES, middle, to, random);
        parities = random.longs(terms, 1, 1L << lower.length).toArray();
    }

    private static int[] draw(int count, int from, int to, RandomGenerator random) {
        if (count > to - from) {
            throw new IllegalArgumentException("there are no " + count + " variables from " + from + " up to " + to);
        }
        return random.ints(from, to).distinct().limit(count).toArray();
    }

    /** The most terms with which a form has no more than about so many nodes. */
    public static int termsFor(long nodes) {
        return Long.numberOfTrailingZeros(Long.highestOneBit(Math.max(2, nodes / NODES_PER_ASSIGNMENT)));
    }

    public Bdd build(BddManager manager) {
        try (Scope scope = manager.openScope()) {
            int form = Scope.FALSE;
            for (int term = 0; term < upper.length; term++) {
                int before = form;
                form = scope.xor(before, scope.and(scope.variable(upper[term]), parity(scope, term)));
                scope.release(before);
            }
            return scope.keep(form);
        }
    }

    private int parity(Scope scope, int term) {
        int parity = Scope.FALSE;
        for (long rest = parities[term]; rest != 0; rest &= rest - 1) {
            parity = scope.xor(parity, scope.variable(lower[Long.numberOfTrailingZeros(rest)]));
        }
        return parity;
    }

    /** The value of the form, found without any diagram. */
    public boolean valueAt(BitSet point) {
        long lowerValues = 0;
        for (int i = 0; i < lower.length; i++) {
            lowerValues |= point.get(lower[i]) ? 1L << i : 0;
        }
        int ones = 0;
        for (int term = 0; term < upper.length; term++) {
            ones += point.get(upper[term]) ? Long.bitCount(parities[term] & lowerValues) : 0;
        }
        return ones % 2 != 0;
    }
}
