package io.coppice.engine;

/** The arrays with which one thread takes part in collections. They are kept, so that a collection allocates little. */
final class PauseBuffers {
    static final int NODES = 2048;
    static final int BATCH = 192;

    final Marker.RootBatch roots = new Marker.RootBatch();
    final int[] nodes = new int[NODES];
    final int[] loaded = new int[BATCH];
    final long[] words = new long[BATCH];
}
