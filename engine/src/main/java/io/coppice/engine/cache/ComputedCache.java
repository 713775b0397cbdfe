package io.coppice.engine.cache;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Region;
import io.coppice.engine.store.Barriers;
import java.util.function.IntUnaryOperator;

/** A direct-mapped table of results that may lose an entry but never gives a wrong one. Its size is a power of two. */
public abstract sealed class ComputedCache permits BinaryCache, WideCache {
    private final Region region;
    private final int entryBytes;
    final Barriers barriers;
    final long base;

    /** One less than the number of entries. Changes only while threads are stopped. */
    int mask = -1;

    /** The size that memory has been committed for ahead of its use, or 0. Changes only while threads are stopped. */
    private int preparedEntries;

    ComputedCache(Region region, int entryBytes, Barriers barriers) {
        this.region = region;
        this.entryBytes = entryBytes;
        this.barriers = barriers;
        this.base = region.address();
    }

    public final int entries() {
        return mask + 1;
    }

    public final Region region() {
        return region;
    }

    /** The fewest entries with which the cache is exact, for node indexes below {@code span}. */
    public abstract int minEntries(int span);

    final long addressOf(int slot) {
        return Memory.element(base, slot, entryBytes);
    }

    /** Empties the entries in a range that are torn or have an edge whose mark is 0 and not 1. All threads are stopped. */
    public abstract void sweep(int from, int to, IntUnaryOperator markOf);

    /** Whether an entry is still right, if useless, in a slot that differs from its own by a multiple of so many. */
    abstract boolean survivesMovingBy(int slots);

    private long bytesOf(int entries) {
        return (long) entries * entryBytes;
    }

    public final void clear() {
        Memory.zero(base, bytesOf(entries()));
    }

    /**
     * Growing copies the table into each new part, which is far quicker than moving each entry to its slot. Where copies
     * would be wrong, and in shrinking, the entries are dropped. All threads are stopped.
     */
    public final boolean tryResize(int newEntries) {
        dropUnusedMemory();
        long oldBytes = region.size();
        boolean keeps = newEntries >= entries() && oldBytes > 0 && survivesMovingBy(entries());
        if (!region.tryResize(bytesOf(newEntries))) {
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

    /** Gives up a prepared growth, and completes a shrinking. All threads are stopped. */
    public final void dropUnusedMemory() {
        preparedEntries = 0;
        region.tryResize(bytesOf(entries()));
    }

    // The same in steps, each of which is short. All threads are stopped for each.

    /** Commits the memory for more entries, unless another change of size is under way. */
    public final void prepareGrowth(int newEntries) {
        if (region.size() == bytesOf(entries()) && newEntries > entries() && region.tryResize(bytesOf(newEntries))) {
            preparedEntries = newEntries;
        }
    }

    public final boolean isGrowthPrepared() {
        return preparedEntries > 0;
    }

    /** Takes the prepared size, if there is one. Entries stay where they are, so that many are no longer found. */
    public final void completeGrowth() {
        if (isGrowthPrepared()) {
            useEntries(preparedEntries);
            preparedEntries = 0;
        }
    }

    /** Uses at most so many entries, and gives back some of the memory beyond. Returns whether there was any. */
    public final boolean shrinkTowards(int maxEntries) {
        if (maxEntries < entries()) {
            useEntries(maxEntries);
            preparedEntries = 0;
        }
        return !isGrowthPrepared() && region.shrinkTowards(bytesOf(entries()));
    }

    private void useEntries(int newEntries) {
        int common = Math.min(entries(), newEntries);
        if (!survivesMovingBy(common)) {
            Memory.zero(base, bytesOf(common));
        }
        mask = newEntries - 1;
    }
}
