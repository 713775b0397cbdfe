package io.coppice.engine;

/**
 * Work that several threads can share. Each that turns up calls {@link #run} once, with a lane of its own, and takes
 * pieces until none is left. Lane 0 always runs, and must be able to do everything alone.
 */
public interface Task {
    void run(Context context, int lane);
}
