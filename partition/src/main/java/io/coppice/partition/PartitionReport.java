package io.coppice.partition;

import io.coppice.api.LimitException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What the finished windows of some functions add up to. Immutable.
 *
 * @param partitions how many windows are finished, empty ones not counted
 * @param largest the most nodes that the parts in one window have together
 * @param total the sum of those over the windows
 * @param coverage the share of the input assignments, from 0 to 1, that the windows hold
 * @param models if they were counted, each function's models inside the windows
 * @param limit what ended the work before all windows were finished
 */
public record PartitionReport(
        long partitions,
        long largest,
        long total,
        double coverage,
        List<BigInteger> models,
        Optional<LimitException> limit) {}
