package io.coppice.engine.memory;

import java.util.concurrent.atomic.AtomicLong;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * The working memory of one operation: a stack of off-heap blocks, counted against the budget. Its address space is
 * reserved on first use. The operation's helpers may allocate too; only its owner releases.
 */
public final class Scratch {
    /** The address space to reserve, where the budget allows so much: 128 bytes for each node that there can be. */
    private static final long MAX_BYTES = 128L << 30;

    /** What is reserved on a system that has little address space. */
    private static final long MODEST_BYTES = 8L << 30;

    private static final long SMALL_STEP_BYTES = 32 << 10;

    private final MemoryBudget budget;
    private final AtomicLong top = new AtomicLong();
    private volatile @Nullable Region region;
    private long highWater;

    public Scratch(MemoryBudget budget) {
        this.budget = budget;
    }

    /** The position to hand to {@link #release} in order to free all that is allocated from now on. */
    public long mark() {
        return top.get();
    }

    public void release(long mark) {
        highWater = Math.max(highWater, top.get());
        top.set(mark);
    }

    /**
     * Returns the address of a block with undefined content, aligned to 8 bytes and directly after the one before.
     *
     * @throws OutOfRoomException if it does not fit
     */
    public long allocate(long bytes) {
        long size = BitUtil.align(bytes, (long) Long.BYTES);
        while (true) {
            long start = top.get();
            Region current = region;
            if (current == null || start + size > current.size()) {
                commit(start + size);
            } else if (top.compareAndSet(start, start + size)) {
                return current.address() + start;
            }
        }
    }

    private synchronized void commit(long bytes) {
        Region current = region;
        if (current == null) {
            current = reserve();
            region = current;
        }
        if (bytes > current.maxBytes() && bytes <= budget.ceiling()) {
            throw new OutOfRoomException(
                    "one operation has at most " + (current.maxBytes() >> 30) + " GiB of working memory");
        }
        if (bytes > current.size()) {
            long step = bytes > Region.HUGE_PAGE_BYTES / 2 ? Region.HUGE_PAGE_BYTES : SMALL_STEP_BYTES;
            if (!current.tryResize(BitUtil.align(bytes, step))
                    && !current.tryResize(BitUtil.align(bytes, SMALL_STEP_BYTES))) {
                throw budget.exhaustedBy("the working memory of an operation");
            }
        }
    }

    private Region reserve() {
        try {
            return budget.reserve(MAX_BYTES);
        } catch (OutOfRoomException littleAddressSpace) {
            return budget.reserve(MODEST_BYTES);
        }
    }

    public long chargedBytes() {
        Region current = region;
        return current == null ? 0 : current.chargedBytes();
    }

    /** Gives back what was not used since the last call, or all that is not in use. Its users must be stopped. */
    public void trim(boolean allUnused) {
        Region current = region;
        if (current != null) {
            current.tryResize(bytesToKeep(current, allUnused));
        }
        highWater = 0;
    }

    /** Does a short part of what {@code trim(false)} would, or returns false if that has nothing left to give back. */
    public boolean trimSome() {
        Region current = region;
        return current != null && current.shrinkTowards(bytesToKeep(current, false));
    }

    /** Memory that is in regular use keeps some slack, so that it is not given back and taken again all the time. */
    private long bytesToKeep(Region current, boolean allUnused) {
        long keep = BitUtil.align(Math.max(top.get(), allUnused ? 0 : highWater), SMALL_STEP_BYTES);
        long tolerated = allUnused || keep == 0 ? keep : 2 * keep + Region.HUGE_PAGE_BYTES;
        return tolerated < current.size() ? keep : current.size();
    }

    public void close() {
        Region current = region;
        if (current != null) {
            region = null;
            current.close();
        }
    }
}
