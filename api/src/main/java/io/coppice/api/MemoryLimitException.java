package io.coppice.api;

/** An operation did not fit into the manager's memory limit, or the system had no more memory to give. */
public final class MemoryLimitException extends LimitException {
    private static final long serialVersionUID = 1;

    MemoryLimitException(String message) {
        super(message);
    }
}
