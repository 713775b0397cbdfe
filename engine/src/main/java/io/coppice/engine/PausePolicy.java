package io.coppice.engine;

/** Whether an engine collects and grows in many short pauses or in one long one, which takes less time in all. */
public enum PausePolicy {
    /** Short ones while the engine serves many operations between two collections, or several callers. */
    BY_USE,
    SHORT,
    FEW
}
