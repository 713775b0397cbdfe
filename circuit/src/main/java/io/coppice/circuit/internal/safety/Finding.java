package io.coppice.circuit.internal.safety;

import io.coppice.circuit.internal.states.FailingRun;

/** How a method's work on a model ends. */
public sealed interface Finding {
    /** No run reaches a bad state. */
    record Safe() implements Finding {}

    /** A shortest run that does. */
    record Unsafe(FailingRun run) implements Finding {}

    /** No run within the bound on the depth does. */
    record SafeToBound() implements Finding {}
}
