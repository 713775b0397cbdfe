package io.coppice.engine.roots;

import java.util.function.IntConsumer;

/**
 * Any number of roots, in pieces that can be scanned by several threads or in several pauses. So a root must stay in its
 * piece, and whoever adds one must pass it to {@link ContextRoots#log} before the next poll.
 */
public interface RootPieces {
    /** How many places for roots a piece should have. */
    int PIECE_ROOTS = 256;

    int pieces();

    /** Passes the edges of a piece, which may have ceased to exist. Negative values are ignored. */
    void forEachRoot(int piece, IntConsumer visitor);
}
