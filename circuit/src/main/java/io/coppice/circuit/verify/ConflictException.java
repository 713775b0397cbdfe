package io.coppice.circuit.verify;

/**
 * Two circuits differ in their constraints, properties, clocks, kinds of latch or fixed initial values, so that
 * equal logic would not make them behave alike. {@link Equivalence#combinational} compares the logic alone.
 */
public final class ConflictException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    ConflictException(String message) {
        super(message);
    }
}
