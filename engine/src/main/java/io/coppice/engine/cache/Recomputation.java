package io.coppice.engine.cache;

/**
 * Estimates how many of the results that enter a cache were there before, and were lost to another entry or to a
 * collection. It remembers a fingerprint for a sample of the keys, and so sees many times further back than the cache.
 *
 * <p>Threads share it without any fence. A race can only make the estimate a little wrong.
 */
final class Recomputation {
    private static final int FINGERPRINTS = 1 << 11;

    /** The sample stands for a cache that is this many times as large as the real one. */
    private static final int REACH = 16;

    private static final int MIN_KEYS_PER_SAMPLE = 1 << 6;
    private static final int SAMPLES_PER_ESTIMATE = 1 << 7;

    /** A cache is too small if more than one result in this many is computed again. */
    private static final int RESULTS_PER_REPEAT = 2;

    private final int[] fingerprints = new int[FINGERPRINTS];
    private int samples;
    private int repeats;

    /** Whether the key with this slot hash belongs to the sample, in a cache whose slots are chosen by a mask. */
    static boolean isSampled(int hash, int mask) {
        return (hash & (mask / (FINGERPRINTS / REACH) | (MIN_KEYS_PER_SAMPLE - 1))) == 0;
    }

    /** Notes a sampled key that is not in the cache, by bits that do not depend on its slot. */
    void note(int fingerprint) {
        int at = fingerprint >>> Integer.numberOfLeadingZeros(FINGERPRINTS - 1);
        samples++;
        repeats += fingerprints[at] == fingerprint ? 1 : 0;
        fingerprints[at] = fingerprint;
    }

    /** Judges the samples since the last verdict, if there are enough of them. */
    boolean isHigh() {
        if (samples < SAMPLES_PER_ESTIMATE) {
            return false;
        }
        boolean high = repeats > samples / RESULTS_PER_REPEAT;
        samples = 0;
        repeats = 0;
        return high;
    }
}
