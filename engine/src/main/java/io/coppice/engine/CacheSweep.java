package io.coppice.engine;

import io.coppice.engine.cache.ComputedCache;
import io.coppice.engine.store.NodeSpace;
import io.coppice.engine.threads.WorkRanges;
import java.util.function.IntUnaryOperator;

/** Drops the entries of a cache that name an unmarked node, during a pause. */
final class CacheSweep implements Task {
    private static final int PIECE_ENTRIES = 1 << 13;

    private final Workers workers;
    private final WorkRanges ranges;
    private final IntUnaryOperator markOf;
    private ComputedCache cache;

    CacheSweep(Engine engine, WorkRanges ranges) {
        this.workers = engine.workers();
        this.ranges = ranges;
        NodeSpace space = engine.space();
        this.markOf = edge -> space.marks().markOf(edge);
        this.cache = engine.binaryCache();
    }

    void sweep(Context context, ComputedCache target, int availableLanes) {
        cache = target;
        int pieces = Math.ceilDiv(cache.entries(), PIECE_ENTRIES);
        int lanes = Math.min(pieces, availableLanes);
        ranges.deal(0, pieces, lanes);
        workers.runInPause(context, lanes, this);
    }

    @Override
    public void run(Context context, int lane) {
        for (int piece = ranges.next(lane); piece >= 0; piece = ranges.next(lane)) {
            cache.sweep(piece * PIECE_ENTRIES, Math.min(cache.entries(), (piece + 1) * PIECE_ENTRIES), markOf);
        }
    }
}
