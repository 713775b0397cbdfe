package io.coppice.dsd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Scratch;

/** One share of the work on each level. Its working state outlasts the level, whereas its thread may change. */
final class Lane {
    private static final int WORK_PER_POLL = 1 << 12;

    /** That of the calling thread, which workers draw on too, since their own is dropped after each level. */
    private final Scratch scratch;

    private Context context;
    private int workToPoll = WORK_PER_POLL;

    Lane(Context owner) {
        this.scratch = owner.scratch;
        this.context = owner;
    }

    void moveTo(Context newContext) {
        context = newContext;
    }

    /** Returns the address of zeroed memory, which is freed when the operation ends. Polls, if memory is short. */
    long allocate(long bytes) {
        return context.allocateIn(scratch, bytes);
    }

    /** Counts steps, by weight since one case can take as many as there are variables, and polls every so many. */
    void spend(int steps) {
        workToPoll -= steps;
        if (workToPoll < 0) {
            workToPoll = WORK_PER_POLL;
            context.poll();
        }
    }
}
