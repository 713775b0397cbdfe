package io.coppice.circuit.verify;

/** The inputs or outputs of two circuits cannot be paired. The message names those that are left over. */
public final class InterfaceMismatchException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    InterfaceMismatchException(String message) {
        super(message);
    }
}
