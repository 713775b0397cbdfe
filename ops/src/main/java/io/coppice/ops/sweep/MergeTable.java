package io.coppice.ops.sweep;

import io.coppice.engine.Hashing;
import io.coppice.engine.memory.Memory;

/**
 * Finds the duplicates among the requests of one level. A slot holds a hash tag above the index of the first entry with
 * its operands. Those first entries do not change while the table is in use, so lanes can share it with one CAS each.
 */
final class MergeTable {
    private static final int SLOTS_PER_REQUEST = 2;

    private long entries;
    private long table;
    private long slots;
    private long end;
    private int indexMask;
    private int words;
    private boolean shared;

    static long bytesFor(long requests) {
        return requests * SLOTS_PER_REQUEST * Integer.BYTES;
    }

    /** Takes over zeroed memory that lies above all entries. */
    void reset(long entryBase, int entryWords, long address, long requests, boolean sharedByLanes) {
        entries = entryBase;
        words = entryWords;
        table = address;
        slots = requests * SLOTS_PER_REQUEST;
        end = address + bytesFor(requests);
        indexMask = -1 >>> Integer.numberOfLeadingZeros((int) ((address - entryBase) / Long.BYTES));
        shared = sharedByLanes;
    }

    /** Marks the duplicates among {@code count} entries in a row. The arrays are the lane's own. */
    void merge(int first, int count, long[] hashes, int[] loaded) {
        hashAll(first, count, hashes);
        preloadSlots(count, hashes, loaded);
        preloadOriginals(count, hashes, loaded);
        probeAll(first, count, hashes);
    }

    private void hashAll(int first, int count, long[] hashes) {
        long address = Requests.address(entries, first);
        if (words == 1) {
            for (int i = 0; i < count; i++) {
                hashes[i] = Hashing.mix(Memory.getLong(address + (long) i * Long.BYTES));
            }
        } else {
            for (int i = 0; i < count; i++, address += 2 * Long.BYTES) {
                hashes[i] =
                        Hashing.mix(Memory.getLong(address) + Memory.getLong(address + Long.BYTES) * Hashing.GOLDEN);
            }
        }
    }

    private long home(long hash) {
        return table + (((hash >>> Integer.SIZE) * slots) >>> Integer.SIZE) * Integer.BYTES;
    }

    private void preloadSlots(int count, long[] hashes, int[] loaded) {
        for (int i = 0; i < count; i++) {
            loaded[i] = Memory.getInt(home(hashes[i]));
        }
    }

    /** Loads the entries whose tags match, and the dummy for the others. */
    private void preloadOriginals(int count, long[] hashes, int[] loaded) {
        int mask = indexMask;
        for (int i = 0; i < count; i++) {
            long mismatch = Integer.toUnsignedLong((loaded[i] ^ (int) hashes[i]) & ~mask);
            int whenMatching = (int) ((mismatch - 1) >> (Long.SIZE - 1));
            loaded[i] = Memory.getInt(Requests.address(entries, loaded[i] & mask & whenMatching));
        }
    }

    private void probeAll(int first, int count, long[] hashes) {
        for (int i = 0; i < count; i++) {
            probe(first + i * words, hashes[i]);
        }
    }

    private void probe(int index, long hash) {
        int mask = indexMask;
        int tag = (int) hash & ~mask;
        long slot = home(hash);
        while (true) {
            // A plain load is enough: the entry that a slot names was written before the lanes started.
            int found = Memory.getInt(slot);
            if (found == 0) {
                if (tryClaim(slot, tag | index)) {
                    return;
                }
            } else if ((found & ~mask) == tag && sameOperands(found & mask, index)) {
                long duplicate = Memory.pair(Requests.reference(found & mask), Requests.DUPLICATE);
                Memory.putLong(Requests.address(entries, index), duplicate);
                return;
            } else {
                slot = slot + Integer.BYTES == end ? table : slot + Integer.BYTES;
            }
        }
    }

    private boolean tryClaim(long slot, int value) {
        if (shared) {
            return Memory.compareAndSetInt(slot, 0, value);
        }
        Memory.putInt(slot, value);
        return true;
    }

    private boolean sameOperands(int index, int other) {
        long first = Requests.address(entries, index);
        long second = Requests.address(entries, other);
        return Memory.getLong(first) == Memory.getLong(second)
                && (words == 1 || Memory.getLong(first + Long.BYTES) == Memory.getLong(second + Long.BYTES));
    }
}
