package io.coppice.stress.races;

import io.coppice.engine.Context;
import io.coppice.engine.Engine;
import io.coppice.engine.EngineSettings;
import io.coppice.engine.Tuning;
import io.coppice.engine.memory.MemoryBudget;
import java.util.function.Function;

/** Bare engines for the tests below the API. They have no workers, so the two actors are the only threads. */
final class Engines {
    private static final long MEMORY_LIMIT = 256L << 20;

    private Engines() {}

    static Engine open(Tuning tuning) {
        return new Engine(new MemoryBudget(MEMORY_LIMIT), EngineSettings.of(1, tuning));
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
