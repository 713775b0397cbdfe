package io.coppice.circuit.build;

/**
 * Where long work saves its state, and finds the state that an earlier run left. {@code CheckpointFile}, in the module
 * {@code store}, is the one to use; this interface is not for other programs to implement.
 */
public interface Checkpoints {
    /** Has no earlier state, and saves none. */
    Checkpoints NONE = () -> false;

    /** Returns whether states are saved for a later run. */
    boolean saves();
}
