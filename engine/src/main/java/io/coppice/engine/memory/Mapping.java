package io.coppice.engine.memory;

/** A range of address space that is reserved once and backed piece by piece. Offsets count from its start. */
interface Mapping {
    long address();

    /** The unit in which the system gives and takes memory, a power of two. */
    long pageBytes();

    /** Makes the first {@code bytes} safe to touch, or returns false if the system has no room for them. */
    boolean back(long bytes);

    /**
     * Gives pages back to the system. The range starts a page, and the rest of its last page is unused. Once it is backed
     * again, it reads as zeros.
     */
    void discard(long offset, long bytes);

    /** Asks for huge pages in the first {@code bytes}, and for small ones in the rest. */
    void useHugePages(long bytes);

    void close();
}
