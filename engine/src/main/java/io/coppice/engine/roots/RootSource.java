package io.coppice.engine.roots;

import java.util.function.IntConsumer;

/** A few roots of a running operation. They are asked for only while the threads inside operations are stopped. */
public interface RootSource {
    /** Passes each edge that is needed. Negative values may be passed too, and are ignored. */
    void forEachRoot(IntConsumer visitor);
}
