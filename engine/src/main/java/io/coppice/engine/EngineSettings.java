package io.coppice.engine;

/**
 * How an engine is set up.
 *
 * @param threads the most threads that one operation uses, its caller included
 * @param reservedNodes the capacity to start with and to keep
 * @param asksJvmToCollect whether {@link System#gc} is tried before the memory limit fails an operation
 * @param observer who is told of pauses
 * @param thresholds where the algorithms change their ways
 */
public record EngineSettings(
        int threads, int reservedNodes, boolean asksJvmToCollect, PauseObserver observer, Thresholds thresholds) {}
