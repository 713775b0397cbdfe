package io.coppice.engine;

import io.coppice.engine.memory.Memory;

/** Finds or makes many nodes of one level at once, in short loops that let the cache misses overlap. */
public final class NodeBatch {
    public static final int SIZE = 128;

    /** Below this many nodes there are too few misses to be worth loading ahead. */
    private static final int MIN_TO_PRELOAD = 8;

    private final long[] children = new long[SIZE];
    private final long[] hashes = new long[SIZE];
    private final int[] positions = new int[SIZE];
    private final int[] loaded = new int[SIZE];

    /**
     * Sets {@code results[i]} to the function with the cofactors {@code cofactors[2 i]} and {@code cofactors[2 i + 1]}.
     * Never polls: the context must have {@link Context#reserveNodes reserved} {@code count} nodes.
     */
    public void make(Context context, int level, int[] cofactors, int count, int[] results) {
        UniqueTable table = context.engine().uniqueTable();
        int needed = reduce(level, cofactors, count, results);
        if (needed >= MIN_TO_PRELOAD) {
            table.preloadSlots(hashes, needed, loaded);
            table.preloadCandidates(hashes, needed, loaded);
        }
        findOrAddAll(table, context.reserve, level, needed, results);
    }

    /** Answers the pairs of equal cofactors, and lists the others. For those, leaves the complement in the results. */
    private int reduce(int level, int[] cofactors, int count, int[] results) {
        int needed = 0;
        for (int i = 0; i < count; i++) {
            int low = cofactors[2 * i];
            int high = cofactors[2 * i + 1];
            int complement = Edges.complement(low);
            int differ = -(low ^ high) >>> (Integer.SIZE - 1);
            long pair = Memory.pair(low ^ complement, high ^ complement);
            children[needed] = pair;
            hashes[needed] = UniqueTable.hash(level, pair);
            positions[needed] = i;
            results[i] = low & ((differ - 1) | 1);
            needed += differ;
        }
        return needed;
    }

    private void findOrAddAll(UniqueTable table, NodeReserve reserve, int level, int count, int[] results) {
        for (int i = 0; i < count; i++) {
            results[positions[i]] |= table.findOrAdd(reserve, level, children[i], hashes[i]);
        }
    }
}
