package io.coppice.circuit;

import java.util.Objects;

/**
 * One bit of state.
 *
 * @param name the name of the latch's output
 * @param next the literal whose value the latch takes at the next step
 * @param initial the value before the first step
 * @param clocking when the latch takes its next value
 */
public record Latch(String name, int next, Initial initial, Clocking clocking) {
    /** Refuses nulls. */
    public Latch {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(initial, "initial");
        Objects.requireNonNull(clocking, "clocking");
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
