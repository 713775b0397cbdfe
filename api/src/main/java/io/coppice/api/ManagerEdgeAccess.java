package io.coppice.api;

import io.coppice.api.internal.EdgeAccess;
import io.coppice.engine.Engine;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.ops.Algorithms;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows the manager's package-private methods to sibling modules. */
final class ManagerEdgeAccess extends EdgeAccess {
    static void register() {
        install(new ManagerEdgeAccess());
    }

    @Override
    public Engine engine(BddManager manager) {
        return manager.engine;
    }

    @Override
    public <R extends @Nullable Object> R call(BddManager manager, Function<Algorithms, R> body) {
        return manager.<R>call(body::apply);
    }

    @Override
    public int root(BddManager manager, Algorithms algorithms, Bdd function) {
        return manager.root(algorithms, function);
    }

    @Override
    public Bdd wrap(BddManager manager, Algorithms algorithms, int edge) {
        return manager.wrap(algorithms.context, edge);
    }

    @Override
    public BddManager.Builder share(BddManager.Builder builder, MemoryBudget budget) {
        return builder.budget(budget);
    }

    @Override
    public BddManager.Builder boundCaches(BddManager.Builder builder, int entries) {
        return builder.boundCaches(entries);
    }
}
