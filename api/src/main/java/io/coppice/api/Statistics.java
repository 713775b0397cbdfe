package io.coppice.api;

import io.coppice.engine.Counters;
import io.coppice.engine.Engine;
import io.coppice.engine.Usage;
import java.time.Duration;

/**
 * The figures of a manager at one time. Immutable. They are read while other threads run on, so they are only nearly
 * simultaneous; straight after {@link BddManager#collectGarbage} on a quiet manager they are exact.
 *
 * @param variables how many variables there are
 * @param liveHandles the handles and scopes that were live at the last collection, plus at most those made since
 * @param nodes how many nodes there are and were
 * @param bytes the off-heap memory, by use
 * @param cacheHits lookups that found a result
 * @param cacheMisses lookups that did not
 * @param pauses the times when threads were stopped
 */
public record Statistics(
        int variables, long liveHandles, Nodes nodes, Bytes bytes, long cacheHits, long cacheMisses, Pauses pauses) {

    /**
     * Counts of inner nodes.
     *
     * @param live those that the last collection kept
     * @param peakLive the most that any collection found alive
     * @param inUse the live ones and all made since, of which some are garbage
     * @param capacity how many there is memory for
     * @param created all that operations ever made
     */
    public record Nodes(long live, long peakLive, long inUse, long capacity, long created) {}

    /**
     * Committed off-heap memory.
     *
     * @param nodes for the nodes and their marks
     * @param uniqueTable for the table that finds nodes
     * @param caches for the results of operations
     * @param scratch for the working memory of operations
     * @param peak the highest total so far
     * @param limit the most that the total may be
     */
    public record Bytes(long nodes, long uniqueTable, long caches, long scratch, long peak, long limit) {
        /** {@return all that is committed now} */
        public long total() {
            return nodes + uniqueTable + caches + scratch;
        }
    }

    /**
     * Pauses.
     *
     * @param collections how many collections there were
     * @param collectionTime their total time
     * @param reorderings how many reorderings there were
     * @param reorderingTime their total time
     * @param longest the longest pause of any kind
     */
    public record Pauses(
            long collections, Duration collectionTime, long reorderings, Duration reorderingTime, Duration longest) {}

    static Statistics of(Engine engine) {
        Counters counters = engine.counters();
        Usage usage = Usage.of(engine);
        long created = engine.createdNodes();
        long inUse = counters.liveNodes + Math.max(0, created - counters.createdNodesAtCollection);
        return new Statistics(
                engine.order().count(),
                usage.weakRoots(),
                new Nodes(
                        counters.liveNodes,
                        counters.peakLiveNodes,
                        inUse,
                        engine.space().capacity(),
                        created),
                new Bytes(
                        usage.nodeBytes(),
                        usage.tableBytes(),
                        usage.cacheBytes(),
                        usage.scratchBytes(),
                        engine.budget().peak(),
                        engine.budget().limit()),
                usage.cacheHits(),
                usage.cacheMisses(),
                new Pauses(
                        counters.collections,
                        Duration.ofNanos(counters.collectionNanos),
                        counters.reorderings,
                        Duration.ofNanos(counters.reorderingNanos),
                        Duration.ofNanos(counters.longestPauseNanos)));
    }
}
