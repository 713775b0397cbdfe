package io.coppice.circuit;

/**
 * The kind of description that a netlist came from: a hint for choosing how to build its diagrams. The gates alone
 * define the functions. More shapes may be added.
 *
 * <p>An AND has at least two fan-ins, so in both two-level shapes a product or sum of one operand is that operand,
 * and one of none is a constant.
 */
public enum Shape {
    /** Any network of gates. */
    GATES,
    /** A PLA: each output is an OR of ANDs of input literals, and outputs share the AND of a row. */
    SUM_OF_PRODUCTS,
    /** A CNF: one output that is one AND over clauses, each an inverted AND, or else an XOR, of input literals. */
    CLAUSES,
    /** A file of diagrams: one multiplexer for each node. */
    DIAGRAM;

    /** Returns whether the gates form a sum of products or a product of sums. */
    public boolean isTwoLevel() {
        return this == SUM_OF_PRODUCTS || this == CLAUSES;
    }
}
