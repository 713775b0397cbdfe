package io.coppice.api.internal;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.engine.Engine;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.ops.Algorithms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How sibling modules get from handles to the engine's raw edges, and back. */
public abstract class EdgeAccess {
    private static final Accessor<EdgeAccess> ACCESSOR = new Accessor<>(BddManager.class);

    protected EdgeAccess() {}

    /** Called while {@link BddManager} is initialised. */
    public static void install(EdgeAccess access) {
        ACCESSOR.install(access);
    }

    public static EdgeAccess get() {
        return ACCESSOR.get();
    }

    public abstract Engine engine(BddManager manager);

    /**
     * Runs one operation under the caller's limits, and turns the engine's failures into the API's exceptions. The body
     * runs no user code and no other operation, and is run again from the start after a reordering.
     */
    public abstract <R extends @Nullable Object> R call(BddManager manager, Function<Algorithms, R> body);

    /**
     * As {@link #call}, for a body whose last step makes something that has to be released. An operation can still fail
     * after its body, when another thread uses up the nodes that their limits share; the result is released then.
     */
    public final <R> R acquire(BddManager manager, Function<Algorithms, R> body, Consumer<R> release) {
        return acquireAll(manager, (a, made) -> made.accept(body.apply(a)), release)
                .getFirst();
    }

    /** As {@link #acquire}, for a body whose last steps hand several such things to a consumer, one by one. */
    public final <R> List<R> acquireAll(
            BddManager manager, BiConsumer<Algorithms, Consumer<R>> body, Consumer<R> release) {
        List<R> made = new ArrayList<>();
        try {
            return call(manager, a -> {
                body.accept(a, made::add);
                return List.copyOf(made);
            });
        } catch (RuntimeException | Error failure) {
            made.forEach(release);
            throw failure;
        }
    }

    /** Throws if the calling thread has been cancelled or is past a limit. For long work outside operations. */
    public final void checkLimits(BddManager manager) {
        call(manager, unused -> Boolean.TRUE);
    }

    /** Checks a handle inside an operation, and keeps its edge alive until the operation ends. */
    public abstract int root(BddManager manager, Algorithms algorithms, Bdd function);

    /** A new handle for a result of the running operation. */
    public abstract Bdd wrap(BddManager manager, Algorithms algorithms, int edge);

    /** Has a manager draw on a budget that others draw on too. */
    public abstract BddManager.Builder share(BddManager.Builder builder, MemoryBudget budget);

    /** Keeps a manager's caches from growing past a number of entries, which is a power of two. */
    public abstract BddManager.Builder boundCaches(BddManager.Builder builder, int entries);
}
