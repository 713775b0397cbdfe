package io.coppice.engine;

import io.coppice.engine.threads.AbortException;
import io.coppice.engine.threads.Quota;
import io.coppice.engine.threads.TaskGroup;
import org.jspecify.annotations.Nullable;

/** A task group inside an operation or a pause, whose helpers bring contexts of their own. */
final class Job extends TaskGroup {
    private final Context owner;
    private final Task task;
    private final @Nullable Quota quota;
    private final long orderVersion;

    /** Null for the work of a pause, whose owner must not stop for another. */
    private final @Nullable Safepoints safepoints;

    /** The link of {@link OfferedJobs}. */
    volatile @Nullable Job nextOffered;

    Job(Context owner, Task task, int lanes, @Nullable Safepoints safepoints) {
        super(lanes);
        this.owner = owner;
        this.task = task;
        this.quota = owner.quota;
        this.orderVersion = owner.orderVersion;
        this.safepoints = safepoints;
    }

    /** Runs the owner's lane, and returns or throws only when all lanes have ended. */
    void run() {
        runLane(owner, 0);
        finish();
    }

    /** Fails the job and not the owner, which must stay until the helpers have left its memory. */
    @Override
    protected int idle(int round) {
        try {
            if (safepoints != null) {
                safepoints.yieldToPause(owner);
                if (Thread.currentThread().isInterrupted()) {
                    fail(new AbortException(AbortException.Reason.INTERRUPTED)); // helpers see only their own flags
                }
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        return owner.backoff.idleUnlessWoken(round);
    }

    /** Runs a lane under the owner's limits, or returns false if none is left. */
    boolean tryHelp(Context helper) {
        int lane = tryJoin();
        if (lane == NO_LANE) {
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
        try {
            helper.pauseBuffers();
        } catch (OutOfMemoryError heapIsFull) {
            return false; // inside the lane, this would fail a pause whose change of order has already been made
        }
        int lane = tryJoin();
        if (lane == NO_LANE) {
            return false;
        }
        runLane(helper, lane);
        signOff();
        return true;
    }

    @Override
    protected void signOff() {
        super.signOff();
        owner.backoff.wake();
    }

    private void runLane(Context context, int lane) {
        try {
            task.run(context, lane);
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }
}
