package io.coppice.partition;

/**
 * Where windows are worked on, other than on threads of this process. {@code SparkExecutor}, in the module
 * {@code spark}, is one; this interface is not for other programs to implement.
 */
public interface WindowExecutor {
    /** Returns how many windows are under way at once. */
    int parallelism();
}
