package io.coppice.engine.cache;

/** One context's use of one cache, and the verdict on whether a larger cache would pay. */
public final class CacheUse {
    private static final double GOOD_HIT_RATE = 0.15;

    /** An operation that overwrites the cache this often is recomputing what it lost, however few its nodes. */
    private static final int THRASHING_ROUNDS = 8;

    public long hits;
    public long misses;

    private long hitsAtReview;
    private long missesAtReview;
    private long operationAtReview;
    private int roundsInOperation;

    /** Judges once per round, a round being as many misses as the cache has entries. */
    public boolean wantsGrowth(int entries, int nodeCapacity, long operation) {
        long newMisses = misses - missesAtReview;
        if (newMisses < entries) {
            return false;
        }
        long newHits = hits - hitsAtReview;
        roundsInOperation = operation == operationAtReview ? roundsInOperation + 1 : 0;
        hitsAtReview = hits;
        missesAtReview = misses;
        operationAtReview = operation;
        boolean useful = roundsInOperation > 0 || newHits >= GOOD_HIT_RATE * (double) (newHits + newMisses);
        if ((useful && entries <= nodeCapacity / 4) || roundsInOperation >= THRASHING_ROUNDS) {
            roundsInOperation = 0;
            return true;
        }
        return false;
    }
}
