package io.coppice.circuit.verify;

/**
 * Another way to compare two circuits, for when their diagrams do not fit in one manager. {@code Partitioner}, in the
 * module {@code partition}, gives one; this interface is not for other programs to implement.
 */
public interface Fallback {
    /** Returns whether it is asked at once, and not only after the diagrams have proved too large. */
    boolean goesFirst();
}
