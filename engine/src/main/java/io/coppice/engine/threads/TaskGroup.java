package io.coppice.engine.threads;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work on several threads, each in a lane of its own: who has joined, who has finished, and the first
 * failure. Lane 0 is the owner's. Nobody waits for a thread to turn up, so the owner must be able to do without any.
 * Once it exists, a group takes nothing from the heap.
 */
public abstract class TaskGroup {
    /** What {@link #tryJoin} gives if no lane is left. */
    protected static final int NO_LANE = -1;

    private static final int SEALED = Integer.MAX_VALUE;

    private final int lanes;
    private final AtomicInteger nextLane = new AtomicInteger(1);
    private final AtomicInteger finishedHelpers = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    protected TaskGroup(int lanes) {
        this.lanes = lanes;
    }

    public final boolean hasFailed() {
        return failure != null;
    }

    /** The first failure stands, since later ones come from stopping the other lanes. */
    public synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    public final boolean hasFreeLane() {
        return nextLane.get() < lanes;
    }

    /** Takes a lane for a helper, which must then call {@link #signOff}. */
    protected final int tryJoin() {
        for (int lane = nextLane.get(); lane < lanes; lane = nextLane.get()) {
            if (nextLane.compareAndSet(lane, lane + 1)) {
                return lane;
            }
        }
        return NO_LANE;
    }

    /** Publishes all that the helper has written to the owner, who reads the count. */
    protected void signOff() {
        finishedHelpers.incrementAndGet();
    }

    /** Lets nobody else join, waits for the helpers that did, and throws the first failure if there was one. */
    protected final void finish() {
        int helpers = nextLane.getAndSet(SEALED) - 1;
        for (int round = 0; finishedHelpers.get() < helpers; ) {
            round = idle(round);
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
    }

    /** One round of the owner's wait, which never throws. Returns the number of the next. */
    protected int idle(int round) {
        return Backoff.idle(round);
    }
}
