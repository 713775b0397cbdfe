package io.coppice.dsd.internal;

import io.coppice.engine.Context;

/** One share of the work on each level. Its working state outlasts the level, whereas its thread may change. */
final class Lane {
    private static final int WORK_PER_POLL = 1 << 12;

    private Context context;
    private int workToPoll = WORK_PER_POLL;

    Lane(Context context) {
        this.context = context;
    }

    void moveTo(Context newContext) {
        context = newContext;
    }

    Context context() {
        return context;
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
