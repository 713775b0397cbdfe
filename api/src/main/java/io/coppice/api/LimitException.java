package io.coppice.api;

/** An operation was given up. The manager and all its functions are as usable as before. */
public abstract sealed class LimitException extends RuntimeException
        permits MemoryLimitException, TimeLimitException, NodeLimitException, CancelledException {
    private static final long serialVersionUID = 1;

    LimitException(String message) {
        super(message);
    }
}
