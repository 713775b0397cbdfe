package io.coppice.engine.marking;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Region;

/** Off-heap room for the marked nodes that a {@link Tracer} has yet to look into. For one thread at a time. */
@SuppressWarnings("NonAtomicVolatileUpdate") // volatile is for the lanes that wait for work
public final class MarkStack {
    private static final long GROWTH_BYTES = 1 << 16;

    private final Region region;
    private volatile int size;
    private boolean overflowed;

    /** The region grows if it has to. */
    public MarkStack(Region region) {
        this.region = region;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Whether nodes were lost for want of memory, which makes the marking worthless. */
    public boolean hasOverflowed() {
        return overflowed;
    }

    public void clear() {
        size = 0;
        overflowed = false;
    }

    void push(int[] nodes, int count) {
        int before = size;
        long bytes = ((long) before + count) * Integer.BYTES;
        if (bytes > region.size() && !region.tryResize(bytes + GROWTH_BYTES)) {
            overflowed = true;
            return;
        }
        for (int i = 0; i < count; i++) {
            Memory.putInt(Memory.element(region.address(), before + i, Integer.BYTES), nodes[i]);
        }
        size = before + count;
    }

    /** Moves up to so many nodes into an array, and returns their number. */
    int pop(int[] nodes, int offset, int maxCount) {
        int count = Math.min(size, maxCount);
        int rest = size - count;
        for (int i = 0; i < count; i++) {
            nodes[offset + i] = Memory.getInt(Memory.element(region.address(), rest + i, Integer.BYTES));
        }
        size = rest;
        return count;
    }
}
