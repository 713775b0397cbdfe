package io.coppice.engine;

/**
 * The amounts of work at which the engine and the algorithms change their ways. None of them changes a function.
 *
 * @param maxCacheEntries the size, a power of two, past which no cache grows by its hit rate
 * @param missesBeforeSweep the cache misses after which an apply is redone as a level sweep
 * @param missesBeforeSweepInSmallStore the same, while the store fits into the processor's caches
 * @param missesBeforeSpreading the cache misses after which a recursion is divided among the workers
 * @param requestsPerLane how many parts of such a recursion each worker gets
 * @param minRequestsToShare the narrowest level of a sweep that workers help with
 * @param minNodesToShare the capacity below which a collection is over before a worker would arrive
 * @param nodesPerPiece how many nodes a worker takes at a time in a pass over a finished diagram
 * @param nodesBeforeReordering the live nodes at which automatic reordering first runs
 * @param maxHeapInts the longest array that reordering keeps on the heap
 */
public record Thresholds(
        int maxCacheEntries,
        long missesBeforeSweep,
        long missesBeforeSweepInSmallStore,
        int missesBeforeSpreading,
        int requestsPerLane,
        int minRequestsToShare,
        int minNodesToShare,
        int nodesPerPiece,
        int nodesBeforeReordering,
        int maxHeapInts) {

    /** The most entries that a cache can have. */
    public static final int MAX_CACHE_ENTRIES = 1 << 28;

    /** The values that measurement has chosen, with a bound on the caches. */
    public static Thresholds withCachesUpTo(int entries) {
        return new Thresholds(entries, 2000, 32_000, 1 << 14, 16, 1 << 12, 1 << 17, 64, 1000, 1 << 20);
    }
}
