package io.coppice.partition;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How each window is worked on.
 *
 * @param order the indexes of the inputs from the top down, or null if each window chooses its own
 * @param sifts whether each window improves its order as it goes
 * @param selection how planned windows are chosen
 * @param construction how parts are built
 * @param threshold the size past which a function becomes a decomposition point
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
record Recipe(
        int @Nullable [] order,
        boolean sifts,
        Partitioner.Selection selection,
        Partitioner.Construction construction,
        int threshold)
        implements Serializable {}
