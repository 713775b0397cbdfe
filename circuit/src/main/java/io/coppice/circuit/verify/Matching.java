package io.coppice.circuit.verify;

/** How the inputs and outputs of two circuits are paired. */
public enum Matching {
    /** Each goes with the one of the same name. Outputs that share a name are paired in their order. A name that a reader made up, such as {@code i0}, is good only at the same place. */
    NAME,

    /** Each goes with the one at the same place in the combinational inputs or outputs. */
    POSITION
}
