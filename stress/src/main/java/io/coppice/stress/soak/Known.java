package io.coppice.stress.soak;

import io.coppice.api.Bdd;

/** A handle with the function that it should stand for. */
final class Known {
    final Bdd bdd;
    final TruthTable table;

    private volatile boolean closed;

    Known(Bdd bdd, TruthTable table) {
        this.bdd = bdd;
        this.table = table;
    }

    /** Whether the handle may refuse to be used. True before it does. */
    boolean isClosed() {
        return closed;
    }

    void close() {
        closed = true;
        bdd.close();
    }
}
