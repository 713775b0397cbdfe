package io.coppice.mtbdd.internal;

/** The ways to combine two terminals. */
public enum Operator {
    PLUS,
    MINUS,
    TIMES,
    MIN,
    MAX,
    OR,
    AND;

    public boolean isBitwise() {
        return this == OR || this == AND;
    }

    boolean isIdempotent() {
        return this == MIN || this == MAX || isBitwise();
    }
}
