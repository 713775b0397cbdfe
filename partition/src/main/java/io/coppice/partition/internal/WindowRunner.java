package io.coppice.partition.internal;

import io.coppice.partition.WindowExecutor;

/** Where the windows of a job are worked on: on threads of this process, or on a cluster. */
public interface WindowRunner extends WindowExecutor {
    /** Makes ready for the windows of a job. */
    Session open(WindowJob job);

    /** The work on one job. Safe for any number of threads. */
    interface Session extends AutoCloseable {
        /**
         * Has {@link WindowJob#solve} run on a window, and waits for the result. When the job is over, threads that are
         * still in here are interrupted, and should stop their work.
         */
        WindowResult solve(Window window) throws InterruptedException;

        @Override
        default void close() {}
    }
}
