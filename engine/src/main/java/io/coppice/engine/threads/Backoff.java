package io.coppice.engine.threads;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The one way to wait: spin briefly, then park for longer and longer. A thread that is woken early just looks again. */
public final class Backoff {
    private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 2000 : 0;
    private static final int VIRTUAL_THREAD_SPINS = Math.min(SPINS, 50);
    private static final long MIN_PARK_NANOS = 10_000;
    private static final int MAX_DOUBLINGS = 7;

    private volatile @Nullable Thread sleeper;

    public Backoff() {}

    /** Loads the classes that waiting needs, which takes heap, so that no wait fails later. */
    public static void load() {
        LockSupport.unpark(null);
    }

    /** Whether a waiter that has already been idle for so many rounds still spins. */
    public static boolean spins(int round) {
        return round < spinRounds();
    }

    private static int spinRounds() {
        // A spinning virtual thread holds a carrier that the thread it waits for may need.
        return Thread.currentThread().isVirtual() ? VIRTUAL_THREAD_SPINS : SPINS;
    }

    /** Waits for one round, and returns the number of the next. */
    public static int idle(int round) {
        int parks = round - spinRounds();
        if (parks < 0) {
            Thread.onSpinWait();
            return round + 1;
        }
        // An interrupted thread cannot park. The flag is put back for the next poll to find.
        boolean interrupted = Thread.interrupted();
        if (interrupted) {
            // Uses up the permit that an interrupt leaves, which would end the real wait at once.
            LockSupport.parkNanos(1);
        }
        LockSupport.parkNanos(MIN_PARK_NANOS << parks);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return parks < MAX_DOUBLINGS ? round + 1 : round;
    }

    /** As {@link #idle}, but lets {@link #wake} end the wait early. For one thread at a time. */
    public int idleUnlessWoken(int round) {
        if (spins(round)) {
            return idle(round);
        }
        sleeper = Thread.currentThread();
        int next = idle(round);
        sleeper = null;
        return next;
    }

    /** A wake-up that comes just before the waiter parks is lost, which costs it one timed round and no more. */
    public void wake() {
        Thread parked = sleeper;
        if (parked != null) {
            LockSupport.unpark(parked);
        }
    }
}
