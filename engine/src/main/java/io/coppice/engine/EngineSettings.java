package io.coppice.engine;

/**
 * How an engine is set up.
 *
 * @param threads the most threads that one operation uses, its caller included
 * @param reservedNodes the capacity to start with and to keep
 * @param asksJvmToCollect whether the JVM is made to collect, so that it reveals dropped handles
 * @param pausePolicy when collections are done in steps
 * @param observer who is told of pauses
 * @param thresholds where the algorithms change their ways
 */
public record EngineSettings(
        int threads,
        int reservedNodes,
        boolean asksJvmToCollect,
        PausePolicy pausePolicy,
        PauseObserver observer,
        Thresholds thresholds) {}
