package io.coppice.ops.reorder;

import io.coppice.engine.Context;

/** When a reordering has to stop. */
final class Effort {
    private static final int WORK_PER_CHECK = 1 << 12;

    private final Context context;
    private final long startNanos = System.nanoTime();
    private final long maxNanos;
    private long nextCheck;
    private boolean over;

    Effort(Context context, long maxNanos) {
        this.context = context;
        this.maxNanos = maxNanos;
    }

    /** Whether the time is up, or the operation that reorders has been ended. Asked between swaps. */
    boolean isOver(long work) {
        if (work >= nextCheck && !over) {
            nextCheck = work + WORK_PER_CHECK;
            over = elapsedNanos() >= maxNanos
                    || context.reasonToStop() != null
                    || context.engine().isClosed();
        }
        return over;
    }

    /** Whether so little time is left that no new variable should start on its way. */
    boolean isNearlyOver(long work) {
        return isOver(work) || elapsedNanos() >= maxNanos - maxNanos / 8;
    }

    long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }
}
