package io.coppice.dsd.internal;

/** A queue of entries by level, the top first, with at most one on each level. */
final class Frontier {
    /** The top of an empty queue, below every level. */
    static final int NOTHING = Integer.MAX_VALUE;

    private final int[] entries;
    private final long[] occupied;
    private int size;

    /** No entry is above this level. */
    private int ceiling = NOTHING;

    Frontier(int levels) {
        entries = new int[levels];
        occupied = new long[Math.ceilDiv(levels, Long.SIZE)];
    }

    void put(int level, int entry) {
        entries[level] = entry;
        occupied[level / Long.SIZE] |= 1L << level;
        ceiling = Math.min(ceiling, level);
        size++;
    }

    /** The level of the highest entry. */
    int top() {
        if (size == 0) {
            ceiling = NOTHING;
        } else {
            int word = ceiling / Long.SIZE;
            while (occupied[word] == 0) {
                word++;
            }
            ceiling = word * Long.SIZE + Long.numberOfTrailingZeros(occupied[word]);
        }
        return ceiling;
    }

    /** The entry that the last call of {@link #top} found. */
    int peek() {
        return entries[ceiling];
    }

    /** Removes and returns what {@link #peek} gives. */
    int take() {
        occupied[ceiling / Long.SIZE] &= ~(1L << ceiling);
        size--;
        return peek();
    }
}
