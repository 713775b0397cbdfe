package io.coppice.circuit.internal.build;

import io.coppice.api.BooleanOperator;

/**
 * What building a netlist needs of a kind of diagram.
 *
 * @param <F> the handle of a function, which any thread may use
 */
public interface Algebra<F> {
    /** How many threads may build at once. */
    int threads();

    /** How many nodes were ever made, as a measure of the work done. */
    long createdNodes();

    /** Throws what any operation would throw now, on a thread that is interrupted or past a limit. */
    void checkLimits();

    /** Opens a workspace for the calling thread. */
    Workspace<F> open();

    /** Closes a handle. */
    void close(F function);

    /**
     * One thread's functions, as numbers. Each that is returned is held until it is released once; operands are not
     * released. {@link #FALSE} and {@link #TRUE} are always held.
     *
     * @param <F> the handle of a function
     */
    interface Workspace<F> extends AutoCloseable {
        int FALSE = 0;
        int TRUE = 1;

        int edge(F function);

        F keep(int f);

        int variable(int variable);

        int apply(BooleanOperator operator, int f, int g);

        /** As {@link #apply}, or a negative number for a gate that is large enough to share its work with others. */
        default int applyIfSmall(BooleanOperator operator, int f, int g) {
            return apply(operator, f, g);
        }

        /** One or two truth tables of four operands in one pass, or no results if single gates promise to do better. */
        default int[] tryTables(int[] operands, int[] tables) {
            return new int[0];
        }

        /** How many nodes were ever made, for a workspace that puts gates off. */
        default long createdNodes() {
            return 0;
        }

        int ite(int condition, int then, int otherwise);

        int andAll(int[] operands);

        /** The level of the top variable, or {@link Integer#MAX_VALUE} for a constant. */
        int topLevel(int f);

        void release(int f);

        /** Whether the function of a gate is to go through {@link #revise}. */
        default boolean revises(int gate) {
            return false;
        }

        /** What a gate's readers get in the place of its function. So many pins and wanted literals read it. */
        default int revise(int gate, int readers, int f) {
            throw new UnsupportedOperationException();
        }

        @Override
        void close();
    }
}
