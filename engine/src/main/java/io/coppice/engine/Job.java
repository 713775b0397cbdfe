package io.coppice.engine;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One run of a task: who has joined it, who has finished, and the first failure. */
final class Job {
    private static final int SEALED = Integer.MAX_VALUE;

    private final Context owner;
    private final Task task;
    private final int lanes;
    private final @Nullable Quota quota;
    private final long orderVersion;
    private final AtomicInteger nextLane = new AtomicInteger(1);
    private final AtomicInteger finishedHelpers = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    /** The link of {@link OfferedJobs}. */
    volatile @Nullable Job nextOffered;

    Job(Context owner, Task task, int lanes) {
        this.owner = owner;
        this.task = task;
        this.lanes = lanes;
        this.quota = owner.quota;
        this.orderVersion = owner.orderVersion;
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** The first failure stands. */
    synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    boolean hasFreeLane() {
        return nextLane.get() < lanes;
    }

    /** Runs a lane under the owner's limits, or returns false if none is left. */
    boolean tryHelp(Context helper) {
        int lane = tryJoin();
        if (lane < 0) {
            return false;
        }
        helper.beginHelping(this, quota, orderVersion);
        try {
            helper.poll();
            task.run(helper, lane);
            helper.finish();
        } catch (RuntimeException | Error e) {
            fail(e);
        } finally {
            helper.helping = null;
            helper.reset();
            signOff();
        }
        return true;
    }

    /** Runs a lane of a pause's work, which never polls, and leaves the stopped operation of the helper untouched. */
    boolean tryHelpInPause(Context helper) {
        int lane = tryJoin();
        if (lane < 0) {
            return false;
        }
        runLane(helper, lane);
        signOff();
        return true;
    }

    private int tryJoin() {
        for (int lane = nextLane.get(); lane < lanes; lane = nextLane.get()) {
            if (nextLane.compareAndSet(lane, lane + 1)) {
                return lane;
            }
        }
        return -1;
    }

    private void signOff() {
        finishedHelpers.incrementAndGet();
        Backoff.wake(owner);
    }

    void runLane(Context context, int lane) {
        try {
            task.run(context, lane);
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    /** Lets nobody else join, and returns how many helpers did. */
    int seal() {
        return nextLane.getAndSet(SEALED) - 1;
    }

    int finishedHelpers() {
        return finishedHelpers.get();
    }

    void rethrowFailure() {
        Throwable first = failure;
        if (first instanceof RuntimeException exception) {
            throw exception;
        }
        if (first instanceof Error error) {
            throw error;
        }
    }
}
