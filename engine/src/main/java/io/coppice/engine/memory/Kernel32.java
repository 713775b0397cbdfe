package io.coppice.engine.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;

/** The calls of Windows for virtual memory. */
final class Kernel32 {
    private static final int MEM_COMMIT = 0x1000;
    private static final int MEM_RESERVE = 0x2000;
    private static final int MEM_DECOMMIT = 0x4000;
    private static final int MEM_RELEASE = 0x8000;
    private static final int PAGE_READWRITE = 4;
    private static final long FAILED = 0;

    private static final MemorySegment VIRTUAL_ALLOC = find("VirtualAlloc");
    private static final MemorySegment VIRTUAL_FREE = find("VirtualFree");

    private Kernel32() {}

    static boolean isPresent() {
        return VIRTUAL_ALLOC.address() != 0 && VIRTUAL_FREE.address() != 0;
    }

    /** Returns the address, or 0 if the system refuses. */
    static long reserve(long bytes) {
        return NativeCalls.call(VIRTUAL_ALLOC, 0, bytes, MEM_RESERVE, PAGE_READWRITE, 0);
    }

    static boolean commit(long address, long bytes) {
        return NativeCalls.callOr(FAILED, VIRTUAL_ALLOC, address, bytes, MEM_COMMIT, PAGE_READWRITE, 0) != FAILED;
    }

    static boolean decommit(long address, long bytes) {
        return (int) NativeCalls.callOr(FAILED, VIRTUAL_FREE, address, bytes, MEM_DECOMMIT, 0, 0) != FAILED;
    }

    static void release(long address) {
        NativeCalls.callOr(FAILED, VIRTUAL_FREE, address, 0, MEM_RELEASE, 0, 0);
    }

    @SuppressWarnings("restricted")
    private static MemorySegment find(String name) {
        try {
            return SymbolLookup.libraryLookup("kernel32", Arena.global())
                    .find(name)
                    .orElse(MemorySegment.NULL);
        } catch (IllegalArgumentException | IllegalCallerException noLibrary) {
            return MemorySegment.NULL;
        }
    }
}
