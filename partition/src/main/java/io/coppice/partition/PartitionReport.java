package io.coppice.partition;

import io.coppice.api.LimitException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What the windows of some functions add up to. If a {@link #limit} ended the work, {@link #partitions} and
 * {@link #coverage} tell how far it got, and the sizes and counts are unknown. Immutable.
 */
public interface PartitionReport {
    /** Returns how many windows are finished, empty ones not counted. */
    long partitions();

    /**
     * Returns the most nodes that the parts in one window have together.
     *
     * @throws IllegalStateException if a limit ended the work
     */
    long largest();

    /**
     * Returns the sum of those nodes over the windows.
     *
     * @throws IllegalStateException if a limit ended the work
     */
    long total();

    /** Returns the share of the input assignments, from 0 to 1, that the finished windows hold. */
    double coverage();

    /**
     * Returns the number of models of each function, or nothing if they were not to be counted.
     *
     * @throws IllegalStateException if a limit ended the work
     */
    List<BigInteger> models();

    /** Returns what ended the work before all windows were finished. */
    Optional<LimitException> limit();
}
