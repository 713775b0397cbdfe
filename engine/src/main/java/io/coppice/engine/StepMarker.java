package io.coppice.engine;

import io.coppice.engine.marking.MarkStack;
import io.coppice.engine.marking.Tracer;
import io.coppice.engine.memory.Region;
import io.coppice.engine.store.MarkBits;
import java.util.function.Consumer;

/** Marks all nodes below the roots a piece at a time, while operations run between the pauses and log their new roots. */
final class StepMarker {
    // The work of a piece, in the units of SteppedCollection.
    private static final int WORK_PER_NODE = 4;
    private static final int WORK_PER_ROOT = 2;
    private static final int WORK_PER_PIECE = 16;

    private final Engine engine;
    private final Tracer tracer;
    private final Region stackRegion;
    private final MarkStack overflow;
    private final Consumer<Tracer> relieving = this::relieve;

    private long expectedNodes;
    private long expectedRoots;

    /** The contexts before this one have no old roots left to scan. */
    private int nextContext;

    StepMarker(Engine engine, Region stackRegion) {
        this.engine = engine;
        this.tracer = new Tracer(engine.nodes(), engine.space().marks());
        this.stackRegion = stackRegion;
        this.overflow = new MarkStack(stackRegion);
    }

    static long workFor(long nodes, long roots) {
        return WORK_PER_NODE * nodes + WORK_PER_ROOT * roots;
    }

    /** Begins with marks that are clear, and with bounds on what there is to do. */
    void start(MarkBits marks, long nodes, long roots) {
        expectedNodes = nodes;
        expectedRoots = roots;
        nextContext = 0;
        overflow.clear();
        tracer.start(marks, false, relieving);
        engine.barriers().beginMarking();
        for (Context context : engine.contexts()) {
            context.roots.startScan(tracer);
        }
        tracer.flushRoots();
    }

    long workLeft() {
        return workFor(
                Math.max(0, expectedNodes - tracer.tracedNodes()), Math.max(0, expectedRoots - tracer.visitedRoots()));
    }

    int markedNodes() {
        return tracer.tracedNodes();
    }

    boolean hasOverflowed() {
        return overflow.hasOverflowed();
    }

    /** Returns the work done, which is 0 if only the roots without a barrier can still hide a node. */
    int markPiece() {
        long rootsBefore = tracer.visitedRoots();
        if (scanLogs() || (!tracer.hasPlenty() && overflow.isEmpty() && scanOldRoots())) {
            tracer.flushRoots();
            return WORK_PER_PIECE + WORK_PER_ROOT * (int) (tracer.visitedRoots() - rootsBefore);
        }
        if (!tracer.hasPlenty()) {
            tracer.refillFrom(overflow);
        }
        int traced = tracer.traceBatch();
        relieve(tracer);
        return traced == 0 ? 0 : WORK_PER_PIECE + WORK_PER_NODE * traced;
    }

    private boolean scanLogs() {
        for (Context context : engine.contexts()) {
            if (context.roots.scanLog(tracer)) {
                return true;
            }
        }
        return false;
    }

    private boolean scanOldRoots() {
        for (Context[] contexts = engine.contexts(); nextContext < contexts.length; nextContext++) {
            if (contexts[nextContext].roots.scanPiece(tracer)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether that has found nodes to look into. The marking is complete if those are done in this pause. */
    boolean scanRunningOperations() {
        for (Context context : engine.contexts()) {
            context.roots.forEachUnloggedRoot(tracer);
        }
        tracer.flushRoots();
        return !tracer.isEmpty();
    }

    private void relieve(Tracer full) {
        if (full.isCrowded()) {
            full.moveHalfTo(overflow);
        }
    }

    /** Gives back some of the stack's memory, or returns false if it has none. */
    boolean releaseSome() {
        return stackRegion.shrinkTowards(0);
    }

    void drop() {
        for (Context context : engine.contexts()) {
            context.roots.dropScan();
        }
        stackRegion.tryResize(0);
    }
}
