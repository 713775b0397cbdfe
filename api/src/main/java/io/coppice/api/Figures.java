package io.coppice.api;

import io.coppice.engine.Counters;
import io.coppice.engine.Engine;
import io.coppice.engine.Usage;
import java.time.Duration;

/** Reads and holds {@link Statistics}. The records are not public, since a public one could never gain a component. */
record Figures(
        int variables, long liveHandles, Nodes nodes, Bytes bytes, long cacheHits, long cacheMisses, Pauses pauses)
        implements Statistics {
    record NodeFigures(long live, long peakLive, long inUse, long capacity, long created) implements Nodes {}

    record ByteFigures(long nodes, long uniqueTable, long caches, long scratch, long peak, long limit)
            implements Bytes {
        @Override
        public long total() {
            return nodes + uniqueTable + caches + scratch;
        }
    }

    record PauseFigures(
            long collections, Duration collectionTime, long reorderings, Duration reorderingTime, Duration longest)
            implements Pauses {}

    static Statistics of(Engine engine) {
        Counters counters = engine.counters();
        Usage usage = Usage.of(engine);
        long created = engine.createdNodes();
        long inUse = counters.nodesInUse(created);
        return new Figures(
                engine.order().count(),
                usage.weakRoots(),
                new NodeFigures(
                        counters.liveNodes,
                        counters.peakNodes(created),
                        inUse,
                        engine.space().capacity(),
                        created),
                new ByteFigures(
                        usage.nodeBytes(),
                        usage.tableBytes(),
                        usage.cacheBytes(),
                        usage.scratchBytes(),
                        engine.budget().peak(),
                        engine.budget().limit()),
                usage.cacheHits(),
                usage.cacheMisses(),
                new PauseFigures(
                        counters.collections,
                        Duration.ofNanos(counters.collectionNanos),
                        counters.reorderings,
                        Duration.ofNanos(counters.reorderingNanos),
                        Duration.ofNanos(counters.longestPauseNanos)));
    }
}
