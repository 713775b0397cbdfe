package io.coppice.circuit.internal.format.nets;

/** What drives a net of a {@link Network}. An AND of one operand is a buffer, and one of none is true. */
public enum Driver {
    NONE,
    INPUT,
    LATCH,
    AND,
    NAND,
    OR,
    NOR,
    XOR,
    XNOR,
    /** Condition, value where it holds, value where it does not. */
    MUX
}
