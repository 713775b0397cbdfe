package io.coppice.circuit.verify;

import io.coppice.circuit.build.Checkpoints;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import java.util.Objects;
import java.util.function.Consumer;

/** How a check goes about its work. None of it changes a verdict. Immutable. */
public final class VerifyOptions {
    private static final VerifyOptions DEFAULTS =
            new VerifyOptions(InitialOrder.AUTOMATIC, Progress.NONE, Checkpoints.NONE, _ -> {});

    final InitialOrder order;
    final Progress progress;
    final Checkpoints checkpoints;
    final Consumer<String> warnings;

    private VerifyOptions(InitialOrder order, Progress progress, Checkpoints checkpoints, Consumer<String> warnings) {
        this.order = Objects.requireNonNull(order, "order");
        this.progress = Objects.requireNonNull(progress, "progress");
        this.checkpoints = Objects.requireNonNull(checkpoints, "checkpoints");
        this.warnings = Objects.requireNonNull(warnings, "warnings");
    }

    /** Returns the automatic order, with no reports, checkpoints or warnings. */
    public static VerifyOptions defaults() {
        return DEFAULTS;
    }

    /** Returns these options with an order to start from. Of two circuits, it is that of the first. */
    public VerifyOptions withOrder(InitialOrder initial) {
        return new VerifyOptions(initial, progress, checkpoints, warnings);
    }

    /** Returns these options with a listener for how far the work has got. */
    public VerifyOptions withProgress(Progress listener) {
        return new VerifyOptions(order, listener, checkpoints, warnings);
    }

    /** Returns these options with a place to save the work's state in, and to resume it from. */
    public VerifyOptions withCheckpoints(Checkpoints keeper) {
        return new VerifyOptions(order, progress, keeper, warnings);
    }

    /** Returns these options with a listener for doubts about the input. It can end the check by throwing. */
    public VerifyOptions withWarnings(Consumer<String> listener) {
        return new VerifyOptions(order, progress, checkpoints, listener);
    }
}
