package io.coppice.engine;

import io.coppice.engine.marking.Tracer;

/** The arrays with which one thread takes part in full collections. They are kept, so that those allocate little. */
final class PauseBuffers {
    static final int BATCH = 192;

    final Tracer tracer;
    final int[] nodes = new int[BATCH];
    final int[] loaded = new int[BATCH];
    final long[] hashes = new long[BATCH];

    PauseBuffers(Engine engine) {
        tracer = new Tracer(engine.nodes(), engine.space().marks());
    }
}
