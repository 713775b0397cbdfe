package io.coppice.api;

/** An operation was cancelled through a {@link CancelToken}, or its thread was interrupted and still is. */
public final class CancelledException extends LimitException {
    private static final long serialVersionUID = 1;

    CancelledException(String message) {
        super(message);
    }
}
