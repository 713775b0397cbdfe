package io.coppice.api;

import io.coppice.engine.store.Edges;
import io.coppice.ops.Apply;

/** The ten functions of two arguments, f and g, that depend on both. */
public enum BooleanOperator {
    /** Both hold. */
    AND(0b1000),
    /** At least one holds. */
    OR(0b1110),
    /** Exactly one holds. */
    XOR(0b0110),
    /** Not both hold. */
    NAND(0b0111),
    /** Neither holds. */
    NOR(0b0001),
    /** Both or neither hold. */
    IFF(0b1001),
    /** If f holds, then g does. */
    IMPLIES(0b1011),
    /** If g holds, then f does. */
    IMPLIED_BY(0b1101),
    /** f holds and g does not. */
    AND_NOT(0b0100),
    /** g holds and f does not. */
    NOT_AND(0b0010);

    /** Bit {@code 2 f + g} is the value for f and g. */
    final int table;

    BooleanOperator(int table) {
        this.table = table;
    }

    /** {@return the value for two truth values} */
    public boolean evaluate(boolean f, boolean g) {
        return (table >> ((f ? 2 : 0) + (g ? 1 : 0)) & 1) != 0;
    }

    /**
     * Every operator is XOR, or AND with some of its three pins complemented.
     *
     * @param onlyIfSmall whether to return a negative number for an operation that would take a sweep
     */
    static int apply(Apply apply, int table, int f, int g, boolean onlyIfSmall) {
        int ones = Integer.bitCount(table);
        if (ones == 2) {
            return (onlyIfSmall ? apply.xorIfSmall(f, g) : apply.xor(f, g)) ^ Edges.complement(table);
        }
        int outer = ones >> 1;
        int oddRow = Integer.numberOfTrailingZeros(table ^ -outer);
        int first = f ^ (~oddRow >> 1 & 1);
        int second = g ^ (~oddRow & 1);
        return (onlyIfSmall ? apply.andIfSmall(first, second) : apply.and(first, second)) ^ outer;
    }
}
