package io.coppice.stress.races;

import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.EngineSettings;
import io.coppice.engine.PauseObserver;
import io.coppice.engine.PausePolicy;
import io.coppice.engine.Thresholds;
import io.coppice.engine.memory.MemoryBudget;
import java.util.function.Function;

/** Bare engines for the tests below the API. They have no workers, so the two actors are the only threads. */
final class Engines {
    private static final long MEMORY_LIMIT = 256L << 20;

    private Engines() {}

    static Engine open(int maxCacheEntries) {
        Thresholds thresholds = Thresholds.withCachesUpTo(maxCacheEntries);
        return new Engine(
                new MemoryBudget(MEMORY_LIMIT),
                new EngineSettings(1, 0, true, PausePolicy.BY_USE, PauseObserver.NONE, thresholds));
    }

    static Engine open() {
        return open(Thresholds.MAX_CACHE_ENTRIES);
    }

    static <R> R inside(Engine engine, Function<Context, R> operation) {
        Context context = engine.enter();
        try {
            return operation.apply(context);
        } finally {
            context.leave();
        }
    }
}
