package io.coppice.circuit;

/** Literals: a signal or its complement, packed into an {@code int} as {@code signal << 1 | inverted}. */
public final class Literals {
    /** The constant false: signal 0. */
    public static final int FALSE = 0;

    /** The constant true: signal 0, inverted. */
    public static final int TRUE = 1;

    private Literals() {}

    /** Returns the literal that is {@code signal} itself, not inverted. */
    public static int of(int signal) {
        return signal << 1;
    }

    /** Returns the signal that {@code literal} refers to. */
    public static int signal(int literal) {
        return literal >>> 1;
    }

    /** Returns whether {@code literal} is the complement of its signal. */
    public static boolean isInverted(int literal) {
        return (literal & 1) != 0;
    }

    /** Returns the complement of {@code literal}. */
    public static int not(int literal) {
        return literal ^ 1;
    }
}
