package io.coppice.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;

/** Callers that work at the same time. */
public final class Threads {
    private static final long SMALL_STACK = 256 << 10;

    private Threads() {}

    /** Runs a task on so many threads at once, each with a small stack, and returns their results. */
    public static <T> List<T> run(int count, IntFunction<T> task) {
        List<FutureTask<T>> tasks = new ArrayList<>();
        for (int thread = 0; thread < count; thread++) {
            int number = thread;
            tasks.add(new FutureTask<>(() -> task.apply(number)));
            Thread.ofPlatform().daemon().stackSize(SMALL_STACK).start(tasks.getLast());
        }
        List<T> results = new ArrayList<>();
        for (FutureTask<T> running : tasks) {
            try {
                results.add(running.get());
            } catch (ExecutionException | InterruptedException e) {
                throw new AssertionError(e);
            }
        }
        return results;
    }
}
