package io.coppice.circuit.build;

import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Hands out the cones whose inputs are built, the earliest first, so that few values are alive at once. */
final class ConeQueue {
    static final int FINISHED = -1;

    private final Plan plan;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Condition ended = lock.newCondition();
    private final int[] missingInputs;
    private final BitSet ready = new BitSet();

    /** No cone before this one is ready. */
    private int firstReady;

    private int unfinished;
    private @Nullable Throwable failure;

    ConeQueue(Plan plan) {
        this.plan = plan;
        this.unfinished = plan.coneCount();
        this.missingInputs = new int[plan.coneCount()];
        for (int position = 0; position < plan.consumers.memberCount(); position++) {
            missingInputs[plan.consumers.member(position)]++;
        }
        for (int cone = 0; cone < missingInputs.length; cone++) {
            if (missingInputs[cone] == 0) {
                ready.set(cone);
            }
        }
    }

    /** Notes that a cone is built, unless it is {@link #FINISHED}, and waits for the next one. */
    int next(int built) throws InterruptedException {
        lock.lock();
        try {
            if (built != FINISHED) {
                complete(built);
            }
            while (ready.isEmpty() && !isOver()) {
                changed.await();
            }
            return isOver() ? FINISHED : takeFirst();
        } finally {
            lock.unlock();
        }
    }

    private boolean isOver() {
        return unfinished == 0 || failure != null;
    }

    private void complete(int cone) {
        for (int position = plan.consumers.start(cone); position < plan.consumers.end(cone); position++) {
            int consumer = plan.consumers.member(position);
            if (--missingInputs[consumer] == 0) {
                ready.set(consumer);
                firstReady = Math.min(firstReady, consumer);
            }
        }
        if (--unfinished == 0) {
            wakeAll();
        }
    }

    private int takeFirst() {
        firstReady = ready.nextSetBit(firstReady);
        ready.clear(firstReady);
        if (!ready.isEmpty()) {
            changed.signal();
        }
        return firstReady;
    }

    /** Waits so long, and returns whether there is still work then. */
    boolean lastsLongerThan(long millis) throws InterruptedException {
        lock.lock();
        try {
            long nanos = TimeUnit.MILLISECONDS.toNanos(millis);
            while (!isOver() && nanos > 0) {
                nanos = ended.awaitNanos(nanos);
            }
            return !isOver();
        } finally {
            lock.unlock();
        }
    }

    /** Ends the build. The first cause stands. */
    void fail(Throwable cause) {
        lock.lock();
        try {
            failure = failure == null ? cause : failure;
            wakeAll();
        } finally {
            lock.unlock();
        }
    }

    private void wakeAll() {
        changed.signalAll();
        ended.signalAll();
    }

    /** Only after all threads have ended. */
    void rethrowFailure() {
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
    }
}
