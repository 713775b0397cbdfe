package io.coppice.dsd;

import io.coppice.engine.Context;

/** One share of the work on each level. Its working state outlasts the level, whereas its thread may change. */
final class Lane {
    private Context context;

    Lane(Context context) {
        this.context = context;
    }

    void moveTo(Context newContext) {
        context = newContext;
    }

    Context context() {
        return context;
    }

    /** Counts one step, and polls every so many. */
    void step() {
        context.step();
    }
}
