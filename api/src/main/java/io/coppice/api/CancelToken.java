package io.coppice.api;

import java.util.concurrent.atomic.AtomicBoolean;

/** Lets any thread end the operations that run under {@link Limits#cancelledBy} this token. */
public final class CancelToken {
    final AtomicBoolean cancelled = new AtomicBoolean();

    /** Makes a token that is not cancelled. */
    public CancelToken() {}

    /** Makes running and later operations throw a {@link CancelledException}. Returns without waiting for them. */
    public void cancel() {
        cancelled.set(true);
    }

    /** {@return whether {@link #cancel} was called} */
    public boolean isCancelled() {
        return cancelled.get();
    }
}
