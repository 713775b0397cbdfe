package io.coppice.ops.sweep;

import io.coppice.engine.Context;

/** Tells when the inner sweeps of a product do far more than a recursion would, so that the sweep is better given up. */
final class UnionLimit {
    // The most requests in all, for each request of the outer sweep and for each node made.
    private static final int REQUESTS_PER_OWN = 2;
    private static final int REQUESTS_PER_NEW_NODE = 16;

    private final Context owner;
    private long ownRequests;
    private long nodesBefore;
    private int removedLevelsLeft;

    UnionLimit(Context owner) {
        this.owner = owner;
    }

    /** Begins the way up of an outer sweep. */
    void start(long requests, int removedLevels) {
        ownRequests = requests;
        nodesBefore = owner.engine().createdNodes();
        removedLevelsLeft = removedLevels;
    }

    /**
     * The inner sweeps of different levels share nothing, so in a tall, narrow diagram they repeat what a cache would
     * answer. That shows as many requests that make no nodes.
     */
    boolean allows(long requestsBeforeLevel) {
        long made = owner.engine().createdNodes() - nodesBefore;
        return requestsBeforeLevel <= REQUESTS_PER_OWN * ownRequests + REQUESTS_PER_NEW_NODE * made;
    }

    /**
     * Ends a removed level, and returns whether to go on. A recursion skips the high branch at such a level if the low one
     * gives true. The share of unions that are true foretells how often, and that adds up over the removed levels above.
     * It matters once unions are most of the work.
     */
    boolean endLevel(long requests, long unions, long trueUnions) {
        removedLevelsLeft--;
        return requests <= REQUESTS_PER_OWN * ownRequests || 2 * trueUnions * removedLevelsLeft <= unions;
    }
}
