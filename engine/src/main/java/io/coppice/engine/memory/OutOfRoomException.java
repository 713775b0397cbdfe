package io.coppice.engine.memory;

/** The memory limit, or the system, has no room for what an operation needs. */
public final class OutOfRoomException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutOfRoomException(String message) {
        super(message, null, false, false);
    }
}
