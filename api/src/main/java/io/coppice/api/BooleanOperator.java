package io.coppice.api;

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

    private static final BooleanOperator[] BY_TABLE = new BooleanOperator[16];

    static {
        for (BooleanOperator operator : values()) {
            BY_TABLE[operator.table] = operator;
        }
    }

    /** Bit {@code 2 f + g} is the value for f and g. */
    final int table;

    // Every operator is XOR or AND, with some of its three pins complemented. Each of those is an edge's complement
    // bit.
    final boolean isParity;
    final int ofFirst;
    final int ofSecond;
    final int ofResult;

    BooleanOperator(int table) {
        this.table = table;
        this.isParity = Integer.bitCount(table) == 2;
        this.ofResult = isParity ? table & 1 : Integer.bitCount(table) >> 1;
        int oddRow = Integer.numberOfTrailingZeros(table ^ -ofResult);
        this.ofFirst = isParity ? 0 : ~oddRow >> 1 & 1;
        this.ofSecond = isParity ? 0 : ~oddRow & 1;
    }

    static BooleanOperator withTable(int table) {
        return BY_TABLE[table];
    }

    /** {@return the value for two truth values} */
    public boolean evaluate(boolean f, boolean g) {
        return (table >> ((f ? 2 : 0) + (g ? 1 : 0)) & 1) != 0;
    }

    /** With {@code onlyIfSmall}, returns a negative number for an operation that would take a sweep. */
    int apply(Apply apply, int f, int g, boolean onlyIfSmall) {
        if (isParity) {
            return (onlyIfSmall ? apply.xorIfSmall(f, g) : apply.xor(f, g)) ^ ofResult;
        }
        int first = f ^ ofFirst;
        int second = g ^ ofSecond;
        return (onlyIfSmall ? apply.andIfSmall(first, second) : apply.and(first, second)) ^ ofResult;
    }
}
