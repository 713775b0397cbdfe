package io.coppice.engine.cache;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Region;
import java.util.function.IntPredicate;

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

    /** The slot that the whole entry in {@code slot} has in a table with the given mask, or -1 if there is none. */
    abstract int slotUnder(int slot, int newMask);

    /** Whether a lookup could return the entry, and the nodes of its operands and result all pass a test. */
    public abstract boolean nodesSatisfy(int slot, IntPredicate test);

    /** The fewest entries with which the cache is exact, for node indexes below {@code span}. */
    public abstract int minEntries(int span);

    final long addressOf(int slot) {
        return base + (long) slot * entryBytes;
    }

    /** Zeroes the entries in a range that are torn or name an unmarked node. All threads are stopped. */
    public final void sweep(int from, int to, IntPredicate isMarked) {
        for (int slot = from; slot < to; slot++) {
            if (!isBlank(slot) && !nodesSatisfy(slot, isMarked)) {
                erase(slot);
            }
        }
    }

    private boolean isBlank(int slot) {
        return (Memory.getLong(addressOf(slot)) | Memory.getLong(addressOf(slot) + Long.BYTES)) == 0;
    }

    private void erase(int slot) {
        for (int offset = 0; offset < entryBytes; offset += Long.BYTES) {
            Memory.putLong(addressOf(slot) + offset, 0);
        }
    }

    public final void clear() {
        Memory.zero(base, region.size());
    }

    /** Keeps the entries when it grows and drops them when it shrinks. All threads are stopped. */
    public final boolean tryResize(int newEntries) {
        int oldEntries = entries();
        if (!region.tryResize((long) newEntries * entryBytes)) {
            return false;
        }
        if (newEntries < oldEntries) {
            clear();
        } else {
            for (int slot = 0; slot < oldEntries; slot++) {
                move(slot, slotUnder(slot, newEntries - 1));
            }
        }
        mask = newEntries - 1;
        return true;
    }

    private void move(int slot, int target) {
        if (target != slot && !isBlank(slot)) {
            for (int offset = 0; target >= 0 && offset < entryBytes; offset += Long.BYTES) {
                Memory.putLong(addressOf(target) + offset, Memory.getLong(addressOf(slot) + offset));
            }
            erase(slot);
        }
    }
}
