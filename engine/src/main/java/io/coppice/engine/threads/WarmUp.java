package io.coppice.engine.threads;

/**
 * Keeps a body of hot code on one thread until the JIT has probably optimised it. Before that, the code counts its branches
 * in memory that all threads share, so two threads together are slower than one, and they take the compiler's core too.
 *
 * <p>The counts belong to the process. Threads share them without any fence: a race only makes a warm-up a little longer.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum WarmUp {
    /** Counts a request in each phase. */
    SWEEPS(1 << 24),

    /** Counts cache misses. */
    BUNDLES(3 << 19),

    /** Counts the capacity of the store at each collection. */
    COLLECTIONS(1 << 22);

    private long workLeft;

    WarmUp(long work) {
        workLeft = work;
    }

    /** Notes more work, and returns whether there was enough before it. */
    public boolean isOver(long work) {
        if (workLeft <= 0) {
            return true;
        }
        workLeft -= work;
        return false;
    }
}
