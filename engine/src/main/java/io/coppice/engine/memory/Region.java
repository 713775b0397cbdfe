package io.coppice.engine.memory;

import org.agrona.BitUtil;

/**
 * An arena: a fixed range of addresses whose committed part grows and shrinks at its end, so that nothing is ever
 * copied. Newly committed memory reads as zeros. One thread at a time may resize a region.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // one writer at a time; volatile is for the readers
public final class Region {
    public static final long HUGE_PAGE_BYTES = 2L << 20;

    private static final long BYTES_TOUCHED_AT_ONCE = 256 << 10;

    private final MemoryBudget budget;
    private final Mapping mapping;
    private final long address;
    private final long maxBytes;
    private volatile long size;

    /** Bytes inside the committed part that were given back with {@link #punchHole}. */
    private volatile long holeBytes;

    /** How far {@link #touchMore} has got. Threads race to raise it, which can only have a page touched twice. */
    private volatile long touchedBytes;

    Region(MemoryBudget budget, Mapping mapping, long maxBytes) {
        this.budget = budget;
        this.mapping = mapping;
        this.address = mapping.address();
        this.maxBytes = maxBytes;
        assert LiveRegions.add(this);
    }

    public long address() {
        return address;
    }

    public long size() {
        return size;
    }

    public long pageBytes() {
        return mapping.pageBytes();
    }

    public long maxBytes() {
        return maxBytes;
    }

    /** What the region counts against the budget. */
    public long chargedBytes() {
        return size - holeBytes;
    }

    /** Moves the end of the committed part, or returns false and changes nothing. Shrinking always succeeds. */
    public boolean tryResize(long bytes) {
        long growth = bytes - size;
        if (growth == 0) {
            return true;
        }
        if (growth < 0) {
            discardFrom(bytes);
            budget.refund(-growth);
        } else if (bytes > maxBytes || !budget.tryCharge(growth)) {
            return false;
        } else if (!backOrRefund(bytes, growth)) {
            return false;
        }
        size = bytes;
        touchedBytes = Math.min(touchedBytes, bytes);
        adviseOnPages();
        return true;
    }

    /** Shrinks by at most a huge page, which takes little time. Returns false if the region is no larger than this. */
    public boolean shrinkTowards(long bytes) {
        return bytes < size && tryResize(Math.max(bytes, (size - 1) & -HUGE_PAGE_BYTES));
    }

    public long untouchedBytes() {
        return size - touchedBytes;
    }

    /**
     * Has the system back a few more pages, and changes nothing in them. Other threads may use the region meanwhile, but
     * not resize it. It must have no holes. Returns the bytes that this call has covered.
     */
    public long touchMore() {
        long from = touchedBytes;
        long to = Math.min(size, from + BYTES_TOUCHED_AT_ONCE);
        for (long offset = BitUtil.align(from, pageBytes()); offset + Integer.BYTES <= to; offset += pageBytes()) {
            Memory.compareAndSetInt(address + offset, 0, 0);
        }
        touchedBytes = to;
        return to - from;
    }

    private void discardFrom(long offset) {
        long nextPage = Math.min(size, BitUtil.align(offset, pageBytes()));
        Memory.zero(address + offset, nextPage - offset);
        if (nextPage < size) {
            mapping.discard(nextPage, size - nextPage);
        }
    }

    private boolean backOrRefund(long bytes, long charged) {
        boolean granted = false;
        try {
            granted = mapping.back(bytes);
            budget.noteSystemAnswer(granted);
            return granted;
        } finally {
            if (!granted) {
                budget.refund(charged);
            }
        }
    }

    /** Stops paying for whole pages, which must not be touched until {@link #tryFillHole} pays for them again. */
    public void punchHole(long offset, long bytes) {
        assert bytes > 0 && (offset | bytes) % pageBytes() == 0;
        holeBytes += bytes;
        adviseOnPages();
        mapping.discard(offset, bytes);
        budget.refund(bytes);
    }

    public boolean tryFillHole(long bytes) {
        if (!budget.tryCharge(bytes) || !backOrRefund(size, bytes)) {
            return false;
        }
        holeBytes -= bytes;
        adviseOnPages();
        return true;
    }

    /** The kernel would fill holes again to make huge pages. */
    private void adviseOnPages() {
        mapping.useHugePages(holeBytes == 0 ? size : 0);
    }

    /** Unsafe invariant: no thread touches the region during or after this call, which is made once. */
    public void close() {
        budget.refund(chargedBytes());
        size = 0;
        holeBytes = 0;
        assert LiveRegions.remove(this);
        mapping.close();
    }

    boolean covers(long start, long bytes) {
        return start >= address && start + bytes <= address + size;
    }
}
