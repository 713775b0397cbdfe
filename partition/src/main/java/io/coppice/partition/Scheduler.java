package io.coppice.partition;

import io.coppice.api.BddManager;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.api.internal.Tasks;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.build.WorkState;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Feeds the windows of a job to an executor, from as many threads as that can use, until the job is over. */
final class Scheduler {
    private final Tally tally;
    private final Progress progress;
    private final WindowRunner.Session session;

    /** Its monitor guards the tally, and what was found. */
    private final Tasks tasks;

    private WindowResult.@Nullable Satisfied satisfied;

    /** An operation on the clock, which is any manager, throws once one of the calling thread's limits is reached. */
    Scheduler(Tally tally, Progress progress, WindowRunner.Session session, int parallelism, BddManager clock) {
        this.tally = tally;
        this.progress = progress;
        this.session = session;
        this.tasks = new Tasks(1 + parallelism, () -> EdgeAccess.get().checkLimits(clock));
    }

    /**
     * Returns where a function is true, if that was asked and one is. The caller only waits, since nothing but an
     * interrupt stops a thread that waits for another process.
     */
    WindowResult.@Nullable Satisfied run() {
        try {
            tasks.run(lane -> {
                if (lane == 0) {
                    tasks.awaitCondition(this::isOver);
                } else {
                    solveWindows();
                }
            });
        } catch (RuntimeException failure) {
            if (satisfied == null) {
                throw failure;
            }
        }
        return satisfied;
    }

    private boolean isOver() {
        return satisfied != null || tally.windowsLeft() == 0;
    }

    private void solveWindows() throws InterruptedException {
        while (true) { // until the end of the work makes one of these calls throw
            Window window = tasks.await(() -> isOver() ? null : tally.take());
            accept(window, session.solve(window));
        }
    }

    /** A window that ends the job stays open, so that a resumed job ends in the same way. */
    private void accept(Window window, WindowResult result) {
        synchronized (tasks) {
            switch (result) {
                case WindowResult.Built built -> tally.finish(window, built);
                case WindowResult.Split split -> tally.split(window, split.signals);
                case WindowResult.Satisfied found -> satisfied = found;
                case WindowResult.TooLarge tooLarge -> throw tooLarge.cause;
            }
            progress.report("windows", tally.partitions, tally.partitions + tally.windowsLeft());
            tasks.notifyAll();
        }
    }

    WorkState state() {
        synchronized (tasks) {
            return new WorkState(Map.of(), tally.toNotes());
        }
    }
}
