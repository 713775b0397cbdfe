package io.coppice.circuit.internal.build;

import io.coppice.api.BddManager;
import io.coppice.api.LimitException;
import io.coppice.circuit.build.Checkpoints;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where long work finds the state that an earlier run of the same work left, and shows its own. One object serves one
 * piece of work, which may have several stages: each restores and is watched in turn, and only the first has an earlier
 * state. Work that a limit has stopped may be tried again with the same object.
 */
public interface CheckpointKeeper extends Checkpoints {
    /** Has no earlier state, and saves none. */
    CheckpointKeeper IDLE = new CheckpointKeeper() {
        @Override
        public WorkState restore(BddManager manager, Fingerprint work) {
            return WorkState.EMPTY;
        }

        @Override
        public boolean saves() {
            return false;
        }

        @Override
        public Watch watch(BddManager manager, Supplier<WorkState> state) {
            return () -> {};
        }
    };

    /** Returns what stands behind the checkpoints that a user has passed. */
    static CheckpointKeeper of(Checkpoints checkpoints) {
        if (checkpoints instanceof CheckpointKeeper keeper) {
            return keeper;
        }
        if (checkpoints.saves()) {
            throw new IllegalArgumentException("checkpoints come from CheckpointFile, and cannot be implemented");
        }
        return IDLE;
    }

    /**
     * Loads the earlier state, with the order that it was saved in, or returns {@link WorkState#EMPTY}. Called once the
     * work has made its variables, and before it is watched. The caller closes the result.
     *
     * @throws java.io.UncheckedIOException if the earlier state cannot be read, or belongs to other work
     */
    WorkState restore(BddManager manager, Fingerprint work);

    /** Returns the {@link Fingerprint#kind} of the earlier state, if there is one, so that work can skip to that stage. */
    default Optional<String> earlierKind() {
        return Optional.empty();
    }

    /**
     * Returns whether states are saved for a later run. If not, the work goes as it would unwatched, and a state holds
     * only the functions that are at hand, which may be too few to go on from.
     */
    @Override
    default boolean saves() {
        return true;
    }

    /** Returns where work whose state does not fit one manager keeps the rest of it, if states are saved. */
    default Optional<Path> sideFolder() {
        return Optional.empty();
    }

    /** Returns the time that should pass between saves. */
    default Duration interval() {
        return Duration.ZERO;
    }

    /**
     * Saves a state at once, for work that is not watched, and returns whether that has succeeded.
     *
     * @throws java.io.UncheckedIOException if it fails, and nobody listens for failures
     */
    default boolean trySave(BddManager manager, WorkState state) {
        return false;
    }

    /** Starts saving. Until the watch is closed, any thread may take the current state, which it then has to close. */
    Watch watch(BddManager manager, Supplier<WorkState> state);

    /**
     * Does a stage of the work while it is watched. A save that has failed is thrown in place of a limit's exception,
     * which would let the caller believe that the work can be resumed.
     */
    default <T> T whileWatching(BddManager manager, Supplier<WorkState> state, Supplier<T> stage) {
        return during(watch(manager, state), stage);
    }

    /** As {@link #whileWatching}, for a watch that has been made. */
    static <T> T during(Watch watch, Supplier<T> stage) {
        T result;
        try {
            result = stage.get();
        } catch (RuntimeException | Error ended) {
            try {
                watch.close();
            } catch (RuntimeException notSaved) {
                if (ended instanceof LimitException) {
                    notSaved.addSuppressed(ended);
                    throw notSaved;
                }
                ended.addSuppressed(notSaved);
            }
            throw ended;
        }
        watch.close();
        return result;
    }

    /**
     * Notes that the work has its result, so that a later run of it may replace the state. Best called before the last
     * watch is closed, since the state is otherwise written once more.
     *
     * @throws java.io.UncheckedIOException if no watch is open, and the state is not saved
     */
    default void markFinished() {}

    /** The time during which some work's state can be taken. */
    interface Watch extends AutoCloseable {
        /**
         * Has the state saved once more, however the work ended, and returns when nobody is taking it any more.
         *
         * @throws java.io.UncheckedIOException if that save fails
         */
        @Override
        void close();
    }
}
