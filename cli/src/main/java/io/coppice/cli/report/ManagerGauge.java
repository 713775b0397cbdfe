package io.coppice.cli.report;

import io.coppice.api.Statistics;
import java.util.function.Supplier;

/** Reads the sizes of one manager, and its pauses since the last reading. Not for several threads. */
final class ManagerGauge {
    private final Supplier<Statistics> source;
    private long collections;
    private long reorderings;
    private long reorderingNanos;
    private long peakBytes;
    private long limit;

    ManagerGauge(Supplier<Statistics> source) {
        this.source = source;
    }

    /** The memory limit at the last reading. */
    long limit() {
        return limit;
    }

    Timeline.Slice read() {
        Statistics figures = source.get();
        Statistics.Nodes nodes = figures.nodes();
        Statistics.Bytes bytes = figures.bytes();
        Statistics.Pauses pauses = figures.pauses();
        long total = bytes.peak() > peakBytes ? bytes.peak() : bytes.total(); // a peak may lie between readings
        Timeline.Slice reading = new Timeline.Slice(
                new Timeline.Sizes(nodes.inUse(), nodes.live(), bytes.nodes() + bytes.uniqueTable(), total, 0),
                pauses.collections() - collections,
                pauses.reorderings() - reorderings,
                pauses.reorderingTime().toNanos() - reorderingNanos);
        collections = pauses.collections();
        reorderings = pauses.reorderings();
        reorderingNanos = pauses.reorderingTime().toNanos();
        peakBytes = bytes.peak();
        limit = bytes.limit();
        return reading;
    }
}
