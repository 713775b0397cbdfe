package io.coppice.circuit;

import java.util.Objects;

/**
 * One bit of state. All latches of a netlist step together, on one implicit clock.
 *
 * @param name the name of the latch's output
 * @param next the literal whose value the latch takes at the next step
 * @param initial the value before the first step
 */
public record Latch(String name, int next, Initial initial) {
    /** Refuses nulls. */
    public Latch {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(initial, "initial");
    }

    /** The value of a latch before the first step. */
    public enum Initial {
        /** The latch starts at 0. */
        ZERO,
        /** The latch starts at 1. */
        ONE,
        /** The latch may start at either value. */
        FREE
    }
}
