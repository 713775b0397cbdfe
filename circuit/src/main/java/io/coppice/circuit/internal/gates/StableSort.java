package io.coppice.circuit.internal.gates;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Sorts ints by a key, without boxing them. */
public final class StableSort {
    private StableSort() {}

    /** Returns the items in a new array, the least key first. Those with equal keys keep their order. */
    public static int[] byKey(int[] items, IntUnaryOperator key) {
        long[] keys = new long[items.length];
        Arrays.setAll(keys, i -> (long) key.applyAsInt(items[i]) << Integer.SIZE | i);
        Arrays.sort(keys);
        int[] sorted = new int[items.length];
        Arrays.setAll(sorted, i -> items[(int) keys[i]]);
        return sorted;
    }
}
