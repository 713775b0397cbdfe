package io.coppice.circuit;

import java.util.Objects;
import java.util.function.IntUnaryOperator;

/**
 * When a latch takes its next value. Seen as a combinational circuit, a netlist does not depend on this.
 *
 * @param trigger what the clock must do
 * @param clock the literal of the clock, or {@link #NO_NET} for a clock that is no signal of the netlist
 * @param clockName the name of a clock that is no signal; empty for the implicit clock, and for a signal
 * @param clear the literal that forces the latch's output to 0 at once, without the clock
 * @param set the literal that forces it to 1 at once, unless {@code clear} holds. The latch's next-state function obeys
 *     both as well
 */
public record Clocking(Trigger trigger, int clock, String clockName, int clear, int set) {
    /** Stands for the literal of a clock that is no signal of the netlist. */
    public static final int NO_NET = -1;

    /** A flip-flop on the one clock that AIGER and the bench format imply. */
    public static final Clocking IMPLICIT = of(Trigger.RISING, NO_NET);

    /** What makes a latch take its next value. */
    public enum Trigger {
        /** The rising edge of the clock. */
        RISING,
        /** The falling edge of the clock. */
        FALLING,
        /** The latch is transparent while the clock is 1. */
        HIGH,
        /** The latch is transparent while the clock is 0. */
        LOW,
        /** BLIF's asynchronous latch, whose timing the format leaves open. */
        ASYNCHRONOUS
    }

    /** Refuses nulls. */
    public Clocking {
        Objects.requireNonNull(trigger, "trigger");
        Objects.requireNonNull(clockName, "clockName");
    }

    /** Returns the clocking of a latch without an asynchronous clear or set. */
    public static Clocking of(Trigger trigger, int clock) {
        return new Clocking(trigger, clock, "", Literals.FALSE, Literals.FALSE);
    }

    /** Returns whether the latch is a flip-flop, which takes its value at an edge of the clock. */
    public boolean isEdgeTriggered() {
        return trigger == Trigger.RISING || trigger == Trigger.FALLING;
    }

    /** Returns whether the latch is transparent at one level of the clock. */
    public boolean isLevelSensitive() {
        return trigger == Trigger.HIGH || trigger == Trigger.LOW;
    }

    /** Returns whether the latch has an asynchronous clear or set. */
    public boolean hasClearOrSet() {
        return clear != Literals.FALSE || set != Literals.FALSE;
    }

    /**
     * Returns the literal whose rising edge, or whose high level, triggers the latch: the clock or its complement.
     * Returns {@link #NO_NET} for a clock that is no signal.
     */
    public int activeClock() {
        boolean inverted = clock != NO_NET && (trigger == Trigger.FALLING || trigger == Trigger.LOW);
        return inverted ? Literals.not(clock) : clock;
    }

    /** Returns the literals that the latch reads besides its next-state function. */
    public int[] literals() {
        return clock == NO_NET ? new int[] {clear, set} : new int[] {clock, clear, set};
    }

    /** Returns this clocking with each of its literals replaced. */
    public Clocking mapLiterals(IntUnaryOperator replacement) {
        if (clock == NO_NET && !hasClearOrSet()) {
            return this;
        }
        return new Clocking(
                trigger,
                clock == NO_NET ? NO_NET : replacement.applyAsInt(clock),
                clockName,
                replacement.applyAsInt(clear),
                replacement.applyAsInt(set));
    }
}
