package io.coppice.circuit.verify;

import io.coppice.circuit.build.Checkpoints;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.miter.MiterSolver;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a check goes about its work. Immutable. */
public final class VerifyOptions {
    // Written only in a fresh copy, before it is returned.
    InitialOrder order = InitialOrder.AUTOMATIC;
    Progress progress = Progress.NONE;
    CheckpointKeeper checkpoints = CheckpointKeeper.IDLE;
    Consumer<String> warnings = unused -> {};

    @Nullable
    MiterSolver solver;

    /** Empty for all. */
    private Set<Method> methods = Set.of();

    private VerifyOptions() {}

    /** Returns the automatic order, with no reports, checkpoints, warnings or partitions. */
    public static VerifyOptions defaults() {
        return new VerifyOptions();
    }

    private VerifyOptions with(Consumer<VerifyOptions> change) {
        VerifyOptions copy = new VerifyOptions();
        copy.order = order;
        copy.progress = progress;
        copy.checkpoints = checkpoints;
        copy.warnings = warnings;
        copy.solver = solver;
        copy.methods = methods;
        change.accept(copy);
        return copy;
    }

    /** Returns these options with an order to start from. Of two circuits, it is that of the first. */
    public VerifyOptions withOrder(InitialOrder initial) {
        return with(copy -> copy.order = Objects.requireNonNull(initial, "initial"));
    }

    /** Returns these options with a listener for how far the work has got. */
    public VerifyOptions withProgress(Progress listener) {
        return with(copy -> copy.progress = Objects.requireNonNull(listener, "listener"));
    }

    /** Returns these options with a place to save the work's state in, and to resume it from. */
    public VerifyOptions withCheckpoints(Checkpoints keeper) {
        return with(copy -> copy.checkpoints = CheckpointKeeper.of(keeper));
    }

    /** Returns these options with a listener for doubts about the input. It can end the check by throwing. */
    public VerifyOptions withWarnings(Consumer<String> listener) {
        return with(copy -> copy.warnings = Objects.requireNonNull(listener, "listener"));
    }

    /** Returns these options with what an equivalence check turns to when its diagrams do not fit. */
    public VerifyOptions withSolver(Fallback fallback) {
        if (!(Objects.requireNonNull(fallback, "fallback") instanceof MiterSolver given)) {
            throw new IllegalArgumentException("a fallback comes from a Partitioner, and cannot be implemented");
        }
        return with(copy -> copy.solver = given);
    }

    /**
     * Returns these options with only some methods, or with all if none is given. Equal gates are shared in any case. A
     * check whose methods all give up is undecided, and one that cannot use any of them throws an {@link
     * IllegalArgumentException}.
     */
    public VerifyOptions withMethods(Method... chosen) {
        return with(copy -> copy.methods = Set.copyOf(List.of(chosen)));
    }

    boolean allows(Method method) {
        return methods.isEmpty() || methods.contains(method);
    }

    void requireOneOf(Set<Method> usable) {
        if (usable.stream().noneMatch(this::allows)) {
            throw new IllegalArgumentException("none of the methods suits this check, which has " + usable);
        }
    }
}
