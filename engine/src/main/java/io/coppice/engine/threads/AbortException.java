package io.coppice.engine.threads;

/** Unwinds an operation that may not go on. The engine stays whole. */
public final class AbortException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why an operation ended early. */
    public enum Reason {
        TIME,
        NODES,
        CANCELLED,
        INTERRUPTED,
        /** The order changed, so the operation has to start again. */
        REORDERED,
        /** The thread was helping with a job that has failed on another thread. */
        ABANDONED
    }

    private final Reason reason;

    public AbortException(Reason reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
