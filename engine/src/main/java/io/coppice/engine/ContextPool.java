package io.coppice.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bounded pool of an engine's contexts. It grows only when all are in use at once. */
final class ContextPool {
    private static final int MIN_BOUND = 64;
    private static final int HINTS = 64;

    private final Engine engine;
    private final int bound;

    /** The context that a thread with this hash had last. Racy on purpose: it is only tried first. */
    private final @Nullable Context[] lastUsed = new Context[HINTS];

    private volatile Context[] all = new Context[0];

    ContextPool(Engine engine, int threads) {
        this.engine = engine;
        this.bound =
                Math.max(MIN_BOUND, 2 * Math.max(threads, Runtime.getRuntime().availableProcessors()));
    }

    Context[] all() {
        return all;
    }

    /** Returns a context in the running state, or null if all are taken. */
    @Nullable
    Context tryBorrow() {
        int hint = (int) Thread.currentThread().threadId() & (HINTS - 1);
        Context context = lastUsed[hint];
        if (context == null || !context.tryBorrow()) {
            context = borrowAny();
            lastUsed[hint] = context;
        }
        return context;
    }

    private @Nullable Context borrowAny() {
        for (Context context : all) {
            if (context.tryBorrow()) {
                return context;
            }
        }
        return all.length < bound ? create() : null;
    }

    private synchronized @Nullable Context create() {
        Context[] before = all;
        if (before.length == bound) {
            return null;
        }
        Context[] after = Arrays.copyOf(before, before.length + 1);
        after[before.length] = new Context(engine);
        all = after;
        return after[before.length];
    }

    /** How many callers, workers not counted, are inside operations. A hint: it may be stale at once. */
    int callersInside() {
        int callers = 0;
        for (Context context : all) {
            callers += context.state != Context.FREE && !context.heldByWorker ? 1 : 0;
        }
        return callers;
    }
}
