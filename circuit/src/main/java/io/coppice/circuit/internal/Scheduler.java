package io.coppice.circuit.internal;

import io.coppice.circuit.build.DiagramBuilder;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How sibling modules have a netlist built, on all threads, in diagrams of their own kind. */
public abstract class Scheduler {
    private static @Nullable Scheduler instance;

    protected Scheduler() {}

    /** Called while {@link DiagramBuilder} is initialised, which also publishes the instance to all threads. */
    public static void install(Scheduler scheduler) {
        instance = scheduler;
    }

    public static Scheduler get() {
        try {
            MethodHandles.lookup().ensureInitialized(DiagramBuilder.class);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("the builder's class is public", impossible);
        }
        return Objects.requireNonNull(instance);
    }

    /**
     * Returns the function of each literal. The builder gives the netlist, the variables and the listener; its manager
     * is not touched. A build that fails leaves no handle open.
     */
    public abstract <F> List<F> build(DiagramBuilder builder, Algebra<F> algebra, int[] literals);
}
