package io.coppice.engine.memory;

/** The memory limit, or the system, has no room for what an operation needs. */
public final class OutOfRoomException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutOfRoomException(String message) {
        super(message, null, false, false);
    }

    static OutOfRoomException ofAddressSpace(long bytes) {
        return new OutOfRoomException("the system refuses " + (bytes >> 20)
                + " MiB of address space; lower the memory limit, or close other managers");
    }
}
