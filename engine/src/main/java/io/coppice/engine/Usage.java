package io.coppice.engine;

/** Sums over an engine's regions and contexts, read without stopping anyone, and so only nearly simultaneous. */
public record Usage(
        long nodeBytes,
        long tableBytes,
        long cacheBytes,
        long scratchBytes,
        long cacheHits,
        long cacheMisses,
        long weakRoots,
        long usersEdges) {

    public static Usage of(Engine engine) {
        long scratch = 0;
        long hits = 0;
        long misses = 0;
        long roots = 0;
        long edges = 0;
        for (Context context : engine.contexts()) {
            scratch += context.scratchBytes();
            hits += context.binaryUse.hits + context.wideUse.hits;
            misses += context.binaryUse.misses + context.wideUse.misses;
            roots += context.roots.openHandles() + context.roots.openSets();
            edges += context.roots.usersEdges();
        }
        return new Usage(
                engine.space().chargedBytes(),
                engine.uniqueTable().region().chargedBytes(),
                engine.binaryCache().region().chargedBytes()
                        + engine.wideCache().region().chargedBytes(),
                scratch,
                hits,
                misses,
                roots,
                edges);
    }
}
