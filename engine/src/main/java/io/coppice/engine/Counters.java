package io.coppice.engine;

import java.util.concurrent.atomic.AtomicLong;

/** What an engine has counted. Any thread may read. The volatile fields are written only during pauses. */
@SuppressWarnings("NonAtomicVolatileUpdate") // one pause at a time
public final class Counters {
    /** The requests of all sweeps that have ended. */
    public final AtomicLong sweptRequests = new AtomicLong();

    public volatile int liveNodes;
    public volatile long collections;
    public volatile long collectionNanos;
    public volatile long longestPauseNanos;
    public volatile long reorderings;
    public volatile long reorderingNanos;

    private volatile long peakNodesAtCollections;
    private volatile long createdNodesAtCollection;

    /** The nodes that the last collection kept and all made since, given how many were ever made. */
    public long nodesInUse(long createdNodes) {
        return liveNodes + Math.max(0, createdNodes - createdNodesAtCollection);
    }

    /** The most nodes that were ever in use at once, which no number of live ones has passed. */
    public long peakNodes(long createdNodes) {
        long inUse = nodesInUse(createdNodes); // first: a collection raises the peak before it lowers this
        return Math.max(inUse, peakNodesAtCollections);
    }

    void recordLiveNodes(int live, long createdNodes) {
        peakNodesAtCollections = peakNodes(createdNodes);
        createdNodesAtCollection = createdNodes; // before the live nodes, so that no reader counts a node twice
        liveNodes = live;
    }

    void recordCollection(int live, long createdNodes, long nanos) {
        recordLiveNodes(live, createdNodes);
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
