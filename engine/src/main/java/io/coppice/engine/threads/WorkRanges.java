package io.coppice.engine.threads;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Deals out numbered pieces of work. Each lane walks through a range of its own, then helps with the others'. */
public final class WorkRanges {
    /** Ints from one lane's cursor to the next, so that each has a cache line to itself. */
    private static final int STRIDE = 32;

    private final AtomicIntegerArray cursors;
    private final int[] ends;
    private int lanes;

    public WorkRanges(int maxLanes) {
        cursors = new AtomicIntegerArray((maxLanes - 1) * STRIDE + 1);
        ends = new int[maxLanes];
    }

    /** Splits the pieces from {@code from} up to {@code to} evenly. No lane may be running. */
    public WorkRanges deal(int from, int to, int laneCount) {
        lanes = laneCount;
        int start = from;
        for (int lane = 0; lane < laneCount; lane++) {
            cursors.setPlain(lane * STRIDE, start);
            start = from + (int) ((long) (to - from) * (lane + 1) / laneCount);
            ends[lane] = start;
        }
        return this;
    }

    /** The next piece for a lane, or -1 if all are taken. */
    public int next(int lane) {
        for (int i = 0, range = lane; i < lanes; i++, range = range + 1 == lanes ? 0 : range + 1) {
            if (cursors.get(range * STRIDE) < ends[range]) {
                int piece = cursors.getAndIncrement(range * STRIDE);
                if (piece < ends[range]) {
                    return piece;
                }
            }
        }
        return -1;
    }
}
