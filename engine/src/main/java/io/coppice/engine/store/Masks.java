package io.coppice.engine.store;

/** Conditions as numbers, for loops in which a branch would be mispredicted half of the time. */
public final class Masks {
    private Masks() {}

    /** All ones if the value is 0, and else 0. */
    public static int whenZero(int value) {
        return ((value - 1) & ~value) >> (Integer.SIZE - 1);
    }
}
