package io.coppice.engine.store;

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
    public static final int SLOT_BYTES = Integer.BYTES;

    private final Region region;
    private final NodeStore nodes;
    private final long base;

    // These change only while threads are stopped.
    private int slots;
    private int indexMask;

    public UniqueTable(Region region, NodeStore nodes) {
        this.region = region;
        this.nodes = nodes;
        this.base = region.address();
    }

    /** The table's memory. While threads are stopped it may serve other ends, if the table is rebuilt afterwards. */
    public Region region() {
        return region;
    }

    /** Adopts the size of the region, for node indexes below {@code span}. */
    public void adoptSize(int span) {
        slots = Math.toIntExact(region.size() / SLOT_BYTES);
        indexMask = -1 >>> Integer.numberOfLeadingZeros(span - 1);
    }

    /** The high half chooses the slot, and the top of the low half is the tag. */
    public static long hash(int level, long children) {
        return Hashing.mix(children + level * Hashing.GOLDEN);
    }

    public int home(long hash) {
        return (int) (((hash >>> Integer.SIZE) * slots) >>> Integer.SIZE);
    }

    /** The tag of a hash, or the one in the content of a slot. */
    public int tagOf(long bits) {
        return (int) bits & ~indexMask;
    }

    public int edgeIn(int content) {
        return Edges.of(content & indexMask);
    }

    /** The slot that a probe comes to after no step or one. Has no branch. */
    public int after(int slot, int steps) {
        return (slot + steps) & ((slot + steps - slots) >> (Integer.SIZE - 1));
    }

    private long addressOf(int slot) {
        return Memory.element(base, slot, SLOT_BYTES);
    }

    /** A plain load: the node that it names may be read only after an acquire fence. */
    public int contentOf(int slot) {
        return Memory.getInt(addressOf(slot));
    }

    /** Returns the regular edge of the node, which is taken from the reserve if it is new. The low child is regular. */
    public int findOrAdd(NodeReserve reserve, int level, long children, long hash) {
        return findOrAddFrom(home(hash), tagOf(hash), reserve, level, children);
    }

    /** As {@link #findOrAdd}, for a probe that has got as far as a slot. */
    public int findOrAddFrom(int firstSlot, int tag, NodeReserve reserve, int level, long children) {
        for (int slot = firstSlot; ; ) {
            // Acquire pairs with the CAS in tryAdd: whoever sees an index also sees the fields of its node.
            int content = Memory.getIntAcquire(addressOf(slot));
            if (content == 0) {
                if (tryAdd(slot, tag, reserve.peek(), level, children)) {
                    return Edges.of(reserve.take());
                }
                // The loser of a race keeps its node, and reads the slot again to compare the winner's.
            } else if (tagOf(content) == tag && nodes.holds(edgeIn(content), level, children)) {
                return edgeIn(content);
            } else {
                slot = after(slot, 1);
            }
        }
    }

    /** Writes a free node of the caller's own, and publishes it if the slot is still empty. */
    public boolean tryAdd(int slot, int tag, int node, int level, long children) {
        nodes.write(Edges.of(node), level, children);
        return Memory.compareAndSetInt(addressOf(slot), 0, tag | node);
    }

    /** Loads the home slots of a batch into {@code entries}. No load waits for another, so their misses overlap. */
    public void preloadSlots(long[] hashes, int count, int[] entries) {
        for (int i = 0; i < count; i++) {
            entries[i] = Memory.getInt(addressOf(home(hashes[i])));
        }
    }

    /** Enters a node that is known to be absent, during a rebuild that other threads may share. */
    public void reenter(int node, long hash, boolean shared) {
        int entry = ((int) hash & ~indexMask) | node;
        int slot = home(hash);
        while (Memory.getInt(addressOf(slot)) != 0 || (shared && !Memory.compareAndSetInt(addressOf(slot), 0, entry))) {
            slot = after(slot, 1);
        }
        if (!shared) {
            Memory.putInt(addressOf(slot), entry);
        }
    }
}
