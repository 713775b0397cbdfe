package io.coppice.mtbdd;

/** The ways to combine two terminals. */
enum Operator {
    PLUS,
    MINUS,
    TIMES,
    MIN,
    MAX,
    OR,
    AND;

    boolean isBitwise() {
        return this == OR || this == AND;
    }

    boolean isIdempotent() {
        return this == MIN || this == MAX || isBitwise();
    }
}
