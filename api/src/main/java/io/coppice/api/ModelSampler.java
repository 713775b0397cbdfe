package io.coppice.api;

import java.util.BitSet;
import java.util.List;

/**
 * Draws exactly uniform models of a {@link ModelSpace}, in time that depends on the variables and hardly on the size of the diagram. It works
 * while its space is open. Safe for any number of threads.
 */
public interface ModelSampler extends AutoCloseable {
    /** {@return independent models, each as the set of its true variables} The same seed gives the same models. */
    List<BitSet> draw(int count, long seed);

    /** Frees its memory, which also happens once it is unreachable. */
    @Override
    void close();
}
