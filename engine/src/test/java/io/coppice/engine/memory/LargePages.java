package io.coppice.engine.memory;

import java.util.BitSet;

/** A region on a system with large pages, which takes back only whole ones. It tells which are resident. */
public final class LargePages implements Mapping {
    private static final long BYTES = 64 << 20;

    public final Region region;

    private final Mapping real = new AnonymousMapping(BYTES);
    private final BitSet resident = new BitSet();
    private final int pageBytes;

    public LargePages(MemoryBudget budget, int pageBytes) {
        this.pageBytes = pageBytes;
        this.region = new Region(budget, this, BYTES);
    }

    public void touch(long offset) {
        resident.set((int) (offset / pageBytes));
    }

    public boolean isResident(long offset) {
        return resident.get((int) (offset / pageBytes));
    }

    public long residentBytes() {
        return (long) resident.cardinality() * pageBytes;
    }

    @Override
    public long address() {
        return real.address();
    }

    @Override
    public long pageBytes() {
        return pageBytes;
    }

    @Override
    public boolean back(long bytes) {
        return real.back(bytes);
    }

    @Override
    public void discard(long offset, long bytes) {
        resident.clear((int) Math.ceilDiv(offset, pageBytes), (int) Math.ceilDiv(offset + bytes, pageBytes));
        Memory.zero(address() + offset, bytes);
    }

    @Override
    public void useHugePages(long bytes) {}

    @Override
    public void close() {
        real.close();
    }
}
