package io.coppice.engine;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Region;

/**
 * Finds the one node with a given level and children. Open addressing with linear probing; no thread ever waits.
 *
 * <pre>
 *  31            n  n-1              0
 * |   hash tag    |    node index     |    n bits hold any index; 0 is an empty slot
 * </pre>
 *
 * Slots are only ever filled. The collector empties the table and enters the survivors again. It keeps more slots than
 * nodes, so a probe always ends.
 */
public final class UniqueTable {
    static final int SLOT_BYTES = Integer.BYTES;

    private final Region region;
    private final NodeStore nodes;
    private final long base;

    // These change only while threads are stopped.
    private long slots;
    private long end;
    private int indexMask;

    UniqueTable(Region region, NodeStore nodes) {
        this.region = region;
        this.nodes = nodes;
        this.base = region.address();
    }

    /** The table's memory. While threads are stopped it may serve other ends, if the table is rebuilt afterwards. */
    public Region region() {
        return region;
    }

    long slots() {
        return slots;
    }

    /** Adopts the size of the region, for node indexes below {@code span}. */
    void adoptSize(int span) {
        slots = region.size() / SLOT_BYTES;
        end = base + slots * SLOT_BYTES;
        indexMask = -1 >>> Integer.numberOfLeadingZeros(span - 1);
    }

    /** The high half chooses the slot, and the top of the low half is the tag. */
    static long hash(int level, long children) {
        return Hashing.mix(children + level * Hashing.GOLDEN);
    }

    private long home(long hash) {
        return base + (((hash >>> Integer.SIZE) * slots) >>> Integer.SIZE) * SLOT_BYTES;
    }

    private long next(long slot) {
        return slot + SLOT_BYTES == end ? base : slot + SLOT_BYTES;
    }

    /** Returns the regular edge of the node, which is taken from the reserve if it is new. The low child is regular. */
    int findOrAdd(NodeReserve reserve, int level, long children, long hash) {
        int mask = indexMask;
        int tag = (int) hash & ~mask;
        long slot = home(hash);
        while (true) {
            // Acquire pairs with the CAS below: whoever sees an index also sees the fields of its node.
            int entry = Memory.getIntAcquire(slot);
            if (entry == 0) {
                int fresh = reserve.peek();
                nodes.write(Edges.of(fresh), level, children);
                if (Memory.compareAndSetInt(slot, 0, tag | fresh)) {
                    return Edges.of(reserve.take());
                }
                // The loser of a race keeps its node, and reads the slot again to compare the winner's.
            } else if ((entry & ~mask) == tag && matches(Edges.of(entry & mask), level, children)) {
                return Edges.of(entry & mask);
            } else {
                slot = next(slot);
            }
        }
    }

    private boolean matches(int edge, int level, long children) {
        return nodes.storedChildren(edge) == children && nodes.level(edge) == level;
    }

    /** Loads the home slots of a batch into {@code entries}. No load waits for another, so their misses overlap. */
    void preloadSlots(long[] hashes, int count, int[] entries) {
        for (int i = 0; i < count; i++) {
            entries[i] = Memory.getInt(home(hashes[i]));
        }
    }

    /** Loads the nodes whose tags match, and the terminal for the others. The values are of no use, so races are harmless. */
    void preloadCandidates(long[] hashes, int count, int[] entries) {
        int mask = indexMask;
        for (int i = 0; i < count; i++) {
            int entry = entries[i];
            long mismatch = Integer.toUnsignedLong((entry ^ (int) hashes[i]) & ~mask);
            int whenMatching = (int) ((mismatch - 1) >> (Long.SIZE - 1));
            entries[i] = nodes.level(Edges.of(entry & mask & whenMatching));
        }
    }

    /** Enters a node that is known to be absent, during a rebuild that other threads may share. */
    void reenter(int node, long hash, boolean shared) {
        int entry = ((int) hash & ~indexMask) | node;
        long slot = home(hash);
        while (Memory.getInt(slot) != 0 || (shared && !Memory.compareAndSetInt(slot, 0, entry))) {
            slot = next(slot);
        }
        if (!shared) {
            Memory.putInt(slot, entry);
        }
    }

    /** The node in a slot, or 0. */
    int nodeIn(long slot) {
        return Memory.getInt(base + slot * SLOT_BYTES) & indexMask;
    }

    /** The edge that a lookup would find first, or {@link Edges#NONE}. */
    int find(int level, long children) {
        long hash = hash(level, children);
        for (long slot = home(hash); Memory.getInt(slot) != 0; slot = next(slot)) {
            int entry = Memory.getInt(slot);
            if (((entry ^ (int) hash) & ~indexMask) == 0 && matches(Edges.of(entry & indexMask), level, children)) {
                return Edges.of(entry & indexMask);
            }
        }
        return Edges.NONE;
    }
}
