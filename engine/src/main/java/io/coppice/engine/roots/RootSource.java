package io.coppice.engine.roots;

import java.util.function.IntConsumer;

/** Something that keeps nodes alive. It is asked only while the threads inside operations are stopped. */
public interface RootSource {
    /** Passes each edge that is needed. Negative values may be passed too, and are ignored. */
    void forEachRoot(IntConsumer visitor);

    /** Passes a share of the edges, so that threads can scan a large source together. Each part is asked for once. */
    default void forEachRoot(int part, int parts, IntConsumer visitor) {
        if (part == 0) {
            forEachRoot(visitor);
        }
    }
}
