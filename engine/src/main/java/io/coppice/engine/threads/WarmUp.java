package io.coppice.engine.threads;

/**
 * Keeps a body of hot code on one thread until the JIT has probably optimised it. Before that, the code counts its branches
 * in memory that all threads share, so two threads together are slower than one, and they take the compiler's core too.
 *
 * <p>Threads share it without any fence. A race only makes the warm-up a little longer.
 */
public final class WarmUp {
    private long steps;

    /** Notes more steps in this process, and returns whether there were so many before them. */
    public boolean isOver(long moreSteps, long needed) {
        if (steps >= needed) {
            return true;
        }
        steps += moreSteps;
        return false;
    }
}
