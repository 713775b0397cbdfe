package io.coppice.engine;

/** What the pauses of an engine have counted. Written only during pauses; any thread may read. */
@SuppressWarnings("NonAtomicVolatileUpdate") // one pause at a time
public final class Counters {
    public volatile int liveNodes;
    public volatile int peakLiveNodes;
    public volatile long createdNodesAtCollection;
    public volatile long collections;
    public volatile long collectionNanos;
    public volatile long longestPauseNanos;
    public volatile long reorderings;
    public volatile long reorderingNanos;

    void recordLiveNodes(int live) {
        liveNodes = live;
        peakLiveNodes = Math.max(peakLiveNodes, live);
    }

    void recordCollection(int live, long createdNodes, long nanos) {
        recordLiveNodes(live);
        createdNodesAtCollection = createdNodes;
        collections++;
        collectionNanos += nanos;
    }

    public void recordReordering(long nanos) {
        reorderings++;
        reorderingNanos += nanos;
        collectionNanos -= nanos; // the collection around it will add its whole pause
    }

    void recordPause(long nanos) {
        longestPauseNanos = Math.max(longestPauseNanos, nanos);
    }
}
