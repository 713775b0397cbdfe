package io.coppice.engine;

import java.util.function.BooleanSupplier;

/** Takes the steps of a collection one by one, so that a test decides what happens between them. */
public final class CollectorSteps {
    private static final int MAX_STEPS = 1 << 24;

    private CollectorSteps() {}

    /** Takes one step of about so much work, and begins a collection if none is running. The thread takes no others. */
    public static void take(Context context, int work) {
        Engine engine = context.engine();
        engine.collector().noteGarbage();
        engine.collector().pacer.tryMakeCollection();
        engine.collector().pacer.step(context, work, Long.MAX_VALUE);
        context.nextStepAt = Long.MAX_VALUE;
    }

    public static void takeUntil(Context context, int work, BooleanSupplier done) {
        for (int steps = 0; !done.getAsBoolean(); steps++) {
            if (steps == MAX_STEPS) {
                throw new AssertionError("the collection does not get there");
            }
            take(context, work);
        }
    }

    /** Finishes the running collection, if there is one. */
    public static void finish(Context context, int work) {
        takeUntil(context, work, () -> !isCollecting(context.engine()));
    }

    public static boolean isCollecting(Engine engine) {
        return engine.collector().pacer.isCollecting();
    }

    public static boolean isMarking(Engine engine) {
        return engine.barriers().logsNewRoots();
    }

    /** Whether the node has been found dead, and has yet to be freed. */
    public static boolean isDead(Engine engine, int edge) {
        return engine.barriers().isDead(edge);
    }
}
