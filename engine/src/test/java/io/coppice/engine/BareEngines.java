package io.coppice.engine;

import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.threads.AbortException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Engines without a manager, and operations on them. */
public final class BareEngines {
    private static final long MEMORY_LIMIT = 256L << 20;

    private BareEngines() {}

    public static Engine open(int threads, int variables) {
        return open(threads, variables, new MemoryBudget(MEMORY_LIMIT));
    }

    public static Engine open(int threads, int variables, MemoryBudget budget) {
        Stress.endWarmUp();
        Thresholds usual = Thresholds.withCachesUpTo(Thresholds.MAX_CACHE_ENTRIES);
        Engine engine = new Engine(
                budget, new EngineSettings(threads, 0, false, PausePolicy.BY_USE, PauseObserver.NONE, usual));
        engine.order().extendTo(variables);
        return engine;
    }

    public static Engine open(int threads, int variables, Stress stress) {
        Engine engine = open(threads, variables);
        stress.applyTo(engine);
        return engine;
    }

    /** Runs one operation, from its start again after each change of order. */
    public static <R> R call(Engine engine, Function<Context, R> operation) {
        Context context = engine.enter();
        try {
            for (boolean again = false; ; again = true) {
                try {
                    context.begin(null, again, false);
                    return operation.apply(context);
                } catch (AbortException abort) {
                    if (abort.reason() != AbortException.Reason.REORDERED) {
                        throw abort;
                    }
                    context.reset();
                }
            }
        } finally {
            context.leave();
        }
    }

    public static void run(Engine engine, Consumer<Context> operation) {
        call(engine, context -> {
            operation.accept(context);
            return context;
        });
    }

    /** Collects, and returns the number of live nodes. */
    public static int collect(Engine engine) {
        run(engine, engine.collector()::collect);
        return engine.counters().liveNodes;
    }
}
