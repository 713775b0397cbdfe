package io.coppice.engine.memory;

import org.agrona.BitUtil;

/** Address space from {@code VirtualAlloc}, which is committed as it is needed. */
final class WindowsMapping implements Mapping {
    private static final long PAGE_BYTES = 4096;

    private final long address;

    /** Up to here every page is committed. */
    private long committedBytes;

    /** Returns whether this platform has the calls. */
    static boolean isAvailable() {
        return System.getProperty("os.name", "").startsWith("Windows") && Kernel32.isPresent();
    }

    WindowsMapping(long bytes) {
        address = Kernel32.reserve(BitUtil.align(bytes, PAGE_BYTES));
        if (address == 0) {
            throw OutOfRoomException.ofAddressSpace(bytes);
        }
    }

    @Override
    public long address() {
        return address;
    }

    @Override
    public long pageBytes() {
        return PAGE_BYTES;
    }

    /** Pages that are committed already keep their content. */
    @Override
    public boolean back(long bytes) {
        long wholePages = BitUtil.align(bytes, PAGE_BYTES);
        if (wholePages > committedBytes) {
            if (!Kernel32.commit(address + committedBytes, wholePages - committedBytes)) {
                return false;
            }
            committedBytes = wholePages;
        }
        return true;
    }

    @Override
    public void discard(long offset, long bytes) {
        if (Kernel32.decommit(address + offset, BitUtil.align(bytes, PAGE_BYTES))) {
            committedBytes = Math.min(committedBytes, offset);
        } else {
            Memory.zero(address + offset, bytes);
        }
    }

    @Override
    public void useHugePages(long bytes) {
        // Large pages need a privilege, and cannot be committed piece by piece.
    }

    @Override
    public void close() {
        Kernel32.release(address);
    }
}
