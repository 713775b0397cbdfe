package io.coppice.api;

/** An operation ran past the time that its {@link Limits} allow. */
public final class TimeLimitException extends LimitException {
    private static final long serialVersionUID = 1;

    TimeLimitException(String message) {
        super(message);
    }
}
