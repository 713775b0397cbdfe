package io.coppice.circuit.internal.sat;

/** Whether some literals can all hold. */
public enum Answer {
    POSSIBLE,
    IMPOSSIBLE,
    /** The budget of conflicts ran out. */
    UNKNOWN
}
