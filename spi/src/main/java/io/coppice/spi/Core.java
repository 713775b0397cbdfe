package io.coppice.spi;

import io.coppice.spi.data.FlatDiagram;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One manager, as all kinds of diagram share it: the way into an operation, the names of variables, and the memory. */
public interface Core {
    static Core of(Backed<? extends DiagramKind<?>> managerOrHandle) {
        return managerOrHandle.back().core();
    }

    /**
     * Runs one operation under the caller's limits, and turns the engine's failures into the API's exceptions. The body
     * runs no user code and no other operation, and is run again from the start after a reordering.
     */
    <R extends @Nullable Object> R call(Function<Operation, R> body);

    /**
     * As {@link #call}, for a body whose last step makes something that has to be released. An operation can still fail
     * after its body, when another thread uses up the nodes that their limits share; the result is released then.
     */
    default <R> R acquire(Function<Operation, R> body, Consumer<R> release) {
        return acquireAll((operation, made) -> made.accept(body.apply(operation)), release)
                .getFirst();
    }

    /** As {@link #acquire}, for a body whose last steps hand several such things to a consumer, one by one. */
    default <R> List<R> acquireAll(BiConsumer<Operation, Consumer<R>> body, Consumer<R> release) {
        List<R> made = new ArrayList<>(1);
        try {
            return call(operation -> {
                body.accept(operation, made::add);
                return List.copyOf(made);
            });
        } catch (RuntimeException | Error failure) {
            made.forEach(release);
            throw failure;
        }
    }

    /** Throws if the calling thread has been cancelled or is past a limit. For long work outside operations; it waits for no pause. */
    void checkLimits();

    /**
     * Runs a block in which each check of the limits, in any manager and by any thread that helps, first runs {@code pace}. That
     * may wait, for a short time or until the thread is interrupted.
     */
    <T extends @Nullable Object> T paced(Runnable pace, Supplier<T> block);

    /** The API's exception for memory that is short outside an operation. */
    RuntimeException memoryLimitReached(String message);

    /** How many nodes the manager has ever made. Far quicker than all its statistics. */
    long createdNodes();

    /**
     * The paths to true of an ordered diagram, each as its {@link io.coppice.spi.data.Cubes literals}. The stream is lazy, and
     * throws if the order changes while it is read. It holds the nodes until it ends, is closed or is unreachable.
     */
    Stream<int[]> paths(Handle diagram);

    VariableNaming names();

    OrderControl orders();

    MemoryAccount memory();

    /** Gives back all memory that the live diagrams do not need. */
    void squeeze();

    /** Whether the store has outgrown its limit, or is likely to with so many more nodes. They should then travel as a flat diagram. */
    boolean wouldSpill(long nodes);

    /** An empty diagram within the memory limit, to be added to outside operations. It outlasts the manager, until it is closed. */
    FlatDiagram newDiagram(int reduction);

    /**
     * As {@link #newDiagram}, filled by one operation.
     *
     * @param overflow if not null, a folder whose nameless files hold what the limit has no room for
     */
    FlatDiagram fillDiagram(int reduction, @Nullable Path overflow, BiConsumer<Operation, FlatDiagram> filler);
}
