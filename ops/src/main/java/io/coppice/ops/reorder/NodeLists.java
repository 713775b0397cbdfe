package io.coppice.ops.reorder;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Scratch;

/**
 * For each variable an array of the regular edges of its nodes. Arrays, unlike chains, let the loads of a swap overlap.
 * Their sizes are powers of two, and freed ones wait in a chain per size.
 */
final class NodeLists {
    private static final int MIN_SIZE_CLASS = 2;

    /** An array that is so many doublings too large is replaced. */
    private static final int MAX_SURPLUS_CLASSES = 2;

    private final Scratch scratch;
    private final long[] addresses;
    private final byte[] sizeClasses;
    private final int[] counts;
    private final long[] firstFree = new long[Long.SIZE];

    NodeLists(Scratch scratch, int variables) {
        this.scratch = scratch;
        this.addresses = new long[variables];
        this.sizeClasses = new byte[variables];
        this.counts = new int[variables];
    }

    int count(int variable) {
        return counts[variable];
    }

    void setCount(int variable, int count) {
        counts[variable] = count;
    }

    long address(int variable) {
        return addresses[variable];
    }

    static int get(long list, int index) {
        return Memory.getInt(list + (long) index * Integer.BYTES);
    }

    static void set(long list, int index, int edge) {
        Memory.putInt(list + (long) index * Integer.BYTES, edge);
    }

    int edge(int variable, int index) {
        return get(addresses[variable], index);
    }

    /** Room must have been reserved. */
    void append(int variable, int edge) {
        set(addresses[variable], counts[variable]++, edge);
    }

    /** Makes a variable's array fit so many edges, which are no fewer than it has. */
    void reserve(int variable, long capacity) {
        int wanted = Math.max(MIN_SIZE_CLASS, Long.SIZE - Long.numberOfLeadingZeros(capacity - 1));
        int present = sizeClasses[variable];
        if (present < wanted || present > wanted + MAX_SURPLUS_CLASSES) {
            replace(variable, wanted);
        }
    }

    private void replace(int variable, int sizeClass) {
        long fresh = firstFree[sizeClass];
        if (fresh == 0) {
            fresh = scratch.allocate((long) Integer.BYTES << sizeClass);
        } else {
            firstFree[sizeClass] = Memory.getLong(fresh);
        }
        long old = addresses[variable];
        if (old != 0) {
            Memory.copy(old, fresh, (long) counts[variable] * Integer.BYTES);
            Memory.putLong(old, firstFree[sizeClasses[variable]]);
            firstFree[sizeClasses[variable]] = old;
        }
        addresses[variable] = fresh;
        sizeClasses[variable] = (byte) sizeClass;
    }
}
