package io.coppice.engine.threads;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Counts the work of all engines by how many lanes it could keep busy, which shows how it would scale on a machine that
 * is not at hand. It counts only if the system property {@value #PROPERTY} is true, and otherwise costs nothing.
 */
public final class WorkProfile {
    public static final String PROPERTY = "coppice.profileWork";

    /** Work that could keep more lanes busy is counted with this many. */
    public static final int MAX_LANES = 1 << 10;

    private static final boolean ENABLED = Boolean.getBoolean(PROPERTY);

    /** What is counted. Each has a count for each number of lanes. */
    public enum Count {
        /** A step is one request in one phase, or one node in one pass. These are those of the plain recursion. */
        RECURSION_STEPS,
        BUNDLE_STEPS,
        SWEEP_STEPS,
        COLLECTION_STEPS,
        /** The phases of sweeps. Each ends in a barrier if it has several lanes. */
        PHASES,
        REQUESTS,
        /** Writes to hashed tables that lanes share, which seldom meet in one cache line. */
        SCATTERED_WRITES,
        /** Writes to counters that all lanes use. */
        CONTENDED_WRITES;

        @SuppressWarnings("ImmutableEnumChecker") // the counts belong to the process
        private final AtomicLongArray byLanes = new AtomicLongArray(ENABLED ? MAX_LANES + 1 : 0);

        public void add(long amount) {
            add(amount, 1);
        }

        public void add(long amount, long lanes) {
            if (ENABLED) {
                byLanes.addAndGet(Math.clamp(lanes, 1, MAX_LANES), amount);
            }
        }

        public long at(int lanes) {
            return byLanes.get(lanes);
        }
    }

    private WorkProfile() {}
}
