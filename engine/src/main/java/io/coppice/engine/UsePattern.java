package io.coppice.engine;

import io.coppice.engine.roots.RootPieces;

/**
 * How an engine has been used since its last marking, which decides how the next collection is done. It reads the counts of
 * running threads without a fence, since a stale one can only make a collection come in the other form or a round later.
 */
final class UsePattern {
    /** A pause that fewer operations than this have earned is a modest multiple of their own time. */
    private static final int MANY_OPERATIONS = 1 << 10;

    /** With more sets of roots than this, their number stands for their size. */
    private static final int MAX_SETS_TO_MEASURE = 1 << 8;

    private final Engine engine;
    final DroppedHandles droppedHandles;

    private boolean neededShortPauses;

    /** Whether a root has been released, or an operation has failed, since the marking began. */
    private boolean hasGarbage;

    UsePattern(Engine engine) {
        this.engine = engine;
        this.droppedHandles = new DroppedHandles(engine);
    }

    /** Whether one long pause would hold up operations that are far shorter. */
    boolean needsShortPauses() {
        return switch (engine.settings().pausePolicy()) {
            case BY_USE -> neededShortPauses || hasManyOperationsOrCallers();
            case SHORT -> true;
            case FEW -> false;
        };
    }

    private boolean hasManyOperationsOrCallers() {
        long operations = 0;
        for (Context context : engine.contexts()) {
            operations += context.calls - context.callsAtMarking;
        }
        return operations >= MANY_OPERATIONS || hasSeveralCallers();
    }

    private boolean hasSeveralCallers() {
        long firstCaller = 0;
        for (Context context : engine.contexts()) {
            if (context.calls > context.callsAtMarking) {
                if (firstCaller != 0 && context.caller != firstCaller) {
                    return true;
                }
                firstCaller = context.caller;
            }
        }
        return false;
    }

    long cacheEntries() {
        return (long) engine.binaryCache().entries() + engine.wideCache().entries();
    }

    /** About how many roots there are outside the running operations. */
    long roots() {
        long roots = 0;
        for (Context context : engine.contexts()) {
            int sets = context.roots.openSets();
            roots += context.roots.openHandles()
                    + (sets > MAX_SETS_TO_MEASURE ? (long) sets * RootPieces.PIECE_ROOTS : context.roots.usersEdges());
        }
        return roots;
    }

    void noteGarbage() {
        if (!hasGarbage) { // read first, so that threads do not take the cache line from each other
            hasGarbage = true;
        }
    }

    /** False if no root has been given up, and every new node is part of a result. */
    boolean mayHaveGarbage() {
        for (Context context : engine.contexts()) {
            if (context.lastWastefulCall > context.callsAtMarking) {
                return true;
            }
        }
        return hasGarbage || droppedHandles.mayHaveBeenRevealed();
    }

    /** In a pause of the given context. An operation that is running counts for the next period too. */
    void beginMarking(Context pausing) {
        engine.safepoints().endBeingAlone();
        if (!hasSeveralCallers()
                && engine.space().capacity() >= engine.thresholds().minNodesToKeepYoung()) {
            engine.safepoints().leaveAloneIfOthersAreOut(pausing);
        }
        neededShortPauses = hasManyOperationsOrCallers();
        hasGarbage = false;
        for (Context context : engine.contexts()) {
            boolean inOperation = context.state != Context.FREE && !context.heldByWorker;
            context.callsAtMarking = context.calls - (inOperation ? 1 : 0);
        }
        droppedHandles.beginMarking();
    }

    /** All threads are stopped. */
    void endMarking(int liveNodes) {
        engine.counters().recordLiveNodes(liveNodes, engine.createdNodes());
        engine.wideCache().recomputation.noteCollection();
        droppedHandles.endMarking();
    }
}
