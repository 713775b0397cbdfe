package io.coppice.engine;

/** Is told of pauses while threads are still stopped, so it must be quick and must not be user code. */
public interface PauseObserver {
    PauseObserver NONE = new PauseObserver() {};

    default void collected(int liveNodes, int capacity, long nanos) {}

    default void reordered(int nodesBefore, int nodesAfter, long nanos) {}
}
