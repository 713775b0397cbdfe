package io.coppice.engine.roots;

import java.util.function.IntConsumer;

/** Something that keeps nodes alive. It is asked only while the threads inside operations are stopped. */
public interface RootSource {
    /** Passes each edge that is needed. Negative values may be passed too, and are ignored. */
    void forEachRoot(IntConsumer visitor);
}
