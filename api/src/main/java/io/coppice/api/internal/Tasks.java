package io.coppice.api.internal;

import io.coppice.api.CancelToken;
import io.coppice.api.Limits;
import io.coppice.engine.threads.TaskGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A task group for work outside operations, whose lanes call managers as any user does and may block. They run on
 * threads of their own, under the caller's {@link Limits}. The work is over when the caller's lane returns or any lane
 * fails; the others are then cancelled and interrupted. The group's monitor guards what the lanes share.
 */
public final class Tasks extends TaskGroup {
    private static final long MILLIS_PER_CHECK = 20;

    private final CancelToken over = new CancelToken();
    private final Runnable checkLimits;
    private final int lanes;
    private final List<Thread> helpers = new ArrayList<>();
    private boolean isDone;

    /** What a lane does. Only the end of the work interrupts a helper. */
    public interface Lane {
        void run(int lane) throws InterruptedException;
    }

    /** The check throws if the thread that runs it is interrupted, cancelled or past a limit. */
    public Tasks(int lanes, Runnable checkLimits) {
        super(lanes);
        this.lanes = lanes;
        this.checkLimits = checkLimits;
    }

    /** Returns the result for each index up to a count, computed on up to so many lanes. */
    public static <T> List<T> map(int count, int lanes, Runnable checkLimits, IntFunction<T> piece) {
        Tasks tasks = new Tasks(Math.min(count, lanes), checkLimits);
        AtomicInteger next = new AtomicInteger();
        SortedMap<Integer, T> results = new TreeMap<>();
        tasks.run(lane -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                T result = piece.apply(index);
                synchronized (tasks) {
                    results.put(index, result);
                    tasks.notifyAll();
                }
            }
            tasks.awaitCondition(() -> results.size() == count);
        });
        return List.copyOf(results.values());
    }

    /** Does the work, once, and returns or throws only when all lanes have ended. */
    public void run(Lane work) {
        Limits.none()
                .cancelledBy(over)
                .run(() -> runLane(0, lane -> {
                    while (helpers.size() + 1 < lanes) {
                        Runnable help = Limits.propagateTo(() -> help(work));
                        helpers.add(Thread.ofPlatform()
                                .name("coppice-task")
                                .daemon()
                                .start(help));
                    }
                    work.run(lane);
                }));
        synchronized (this) {
            isDone = true;
        }
        over.cancel();
        helpers.forEach(Thread::interrupt);
        finish();
    }

    private void help(Lane work) {
        int lane = tryJoin();
        if (lane != NO_LANE) {
            runLane(lane, work);
            signOff();
        }
    }

    private void runLane(int lane, Lane work) {
        try {
            work.run(lane);
        } catch (RuntimeException | Error e) {
            fail(e);
        } catch (InterruptedException e) {
            fail(new IllegalStateException("a lane was interrupted from outside its group", e));
        }
    }

    @Override
    public synchronized void fail(Throwable cause) {
        if (!isDone) {
            super.fail(cause);
            over.cancel();
            notifyAll();
        }
    }

    /** Makes an attempt under the monitor, again after each notification, until it has a result or a check throws. */
    public <T> T await(Supplier<@Nullable T> attempt) {
        while (true) {
            synchronized (this) {
                T result = hasFailed() ? null : attempt.get();
                if (result == null && !hasFailed() && sleep()) {
                    result = attempt.get();
                }
                if (result != null) {
                    return result;
                }
            }
            checkLimits.run(); // outside the monitor, since it may wait for a pause
        }
    }

    public void awaitCondition(BooleanSupplier condition) {
        await(() -> condition.getAsBoolean() ? Boolean.TRUE : null);
    }

    /** Returns false after an interrupt, which is left for the check to find. */
    @SuppressWarnings("WaitNotInLoop") // the caller has the loop
    private boolean sleep() {
        try {
            wait(MILLIS_PER_CHECK);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
