package io.coppice.api;

/** An operation made more nodes than its {@link Limits} allow. */
public final class NodeLimitException extends LimitException {
    private static final long serialVersionUID = 1;

    NodeLimitException(String message) {
        super(message);
    }
}
