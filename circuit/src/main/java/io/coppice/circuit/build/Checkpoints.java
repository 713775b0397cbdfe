package io.coppice.circuit.build;

import io.coppice.api.BddManager;
import java.util.function.Supplier;

/**
 * Where long work finds the state that an earlier run of the same work left, and shows its own. One object serves one
 * piece of work.
 */
public interface Checkpoints {
    /** Has no earlier state, and saves none. */
    Checkpoints NONE = new Checkpoints() {
        @Override
        public WorkState restore(BddManager manager) {
            return WorkState.EMPTY;
        }

        @Override
        public Watch watch(BddManager manager, Supplier<WorkState> state) {
            return () -> {};
        }
    };

    /**
     * Loads the earlier state, with the order that it was saved in, or returns {@link WorkState#EMPTY}. Called once the
     * work has made its variables. The caller closes the result.
     */
    WorkState restore(BddManager manager);

    /** Starts saving. Until the watch is closed, any thread may take the current state, which it then has to close. */
    Watch watch(BddManager manager, Supplier<WorkState> state);

    /** The time during which some work's state can be taken. */
    interface Watch extends AutoCloseable {
        /** Notes that the work has its result, so that closing need not save anything. */
        default void complete() {}

        /** Returns once nobody is taking the state any more. */
        @Override
        void close();
    }
}
