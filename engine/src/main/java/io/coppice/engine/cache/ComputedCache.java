package io.coppice.engine.cache;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Region;
import java.util.function.IntUnaryOperator;

/** A direct-mapped table of results that may lose an entry but never gives a wrong one. Its size is a power of two. */
public abstract sealed class ComputedCache permits BinaryCache, WideCache {
    private final Region region;
    private final int entryBytes;
    final long base;

    /** One less than the number of entries. Changes only while threads are stopped. */
    int mask = -1;

    ComputedCache(Region region, int entryBytes) {
        this.region = region;
        this.entryBytes = entryBytes;
        this.base = region.address();
    }

    public final int entries() {
        return mask + 1;
    }

    public final long chargedBytes() {
        return region.chargedBytes();
    }

    /** The fewest entries with which the cache is exact, for node indexes below {@code span}. */
    public abstract int minEntries(int span);

    final long addressOf(int slot) {
        return Memory.element(base, slot, entryBytes);
    }

    /** Empties the entries in a range that are torn or have an edge whose mark is 0 and not 1. All threads are stopped. */
    public abstract void sweep(int from, int to, IntUnaryOperator markOf);

    /** Whether an entry is still right, if useless, in a slot that differs from its own by a multiple of the size. */
    abstract boolean survivesCopying();

    public final void clear() {
        Memory.zero(base, region.size());
    }

    /**
     * Growing copies the table into each new part, which is far quicker than moving each entry to its slot. Where copies
     * would be wrong, and in shrinking, the entries are dropped. All threads are stopped.
     */
    public final boolean tryResize(int newEntries) {
        long oldBytes = region.size();
        boolean keeps = newEntries >= entries() && oldBytes > 0 && survivesCopying();
        if (!region.tryResize((long) newEntries * entryBytes)) {
            return false;
        }
        if (keeps) {
            for (long offset = oldBytes; offset < region.size(); offset += oldBytes) {
                Memory.copy(base, base + offset, oldBytes);
            }
        } else {
            Memory.zero(base, Math.min(oldBytes, region.size()));
        }
        mask = newEntries - 1;
        return true;
    }
}
