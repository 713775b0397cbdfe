package io.coppice.circuit.internal.miter;

import java.util.BitSet;
import java.util.function.Supplier;

/** Is told what some work finds out about the roots of its logic, by their indexes. It may end the work by throwing. */
public interface RootObserver {
    default void rootHolds(int root, Supplier<BitSet> inputs) {}

    default void rootIsFalse(int root) {}
}
