package io.coppice.circuit;

/** What drives a signal of a netlist. Inverters are marks on literals, and an OR is an AND with inverted pins. */
public enum GateKind {
    /** The constant false, which is always signal 0. */
    CONSTANT,
    /** A primary input. */
    INPUT,
    /** The output of a latch. */
    LATCH,
    /** The conjunction of two or more fan-ins. */
    AND,
    /** The parity of two or more fan-ins. */
    XOR,
    /** A choice with three fan-ins: the condition, the value where it holds, and the value where it does not. */
    MUX
}
