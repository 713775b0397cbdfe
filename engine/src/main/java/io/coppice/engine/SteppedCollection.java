package io.coppice.engine;

import io.coppice.engine.cache.ComputedCache;
import io.coppice.engine.memory.Region;
import io.coppice.engine.store.MarkBits;
import io.coppice.engine.store.NodeSpace;
import io.coppice.engine.store.TablePurge;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;

/**
 * Collects and resizes an engine in steps, each of which is a short pause. {@code docs/architecture.md} gives the phases
 * and their invariants. Work is counted in units of a few nanoseconds, and a step consists of pieces of a few microseconds.
 */
final class SteppedCollection {
    /** A step also ends by the clock, since code that is not yet compiled is many times slower. */
    private static final long MAX_STEP_NANOS = TimeUnit.MICROSECONDS.toNanos(300);

    private static final int WORK_PER_PIECE = 1 << 10;
    private static final int MARK_WORDS_PER_WORK = 4;
    private static final int WORK_PER_SLOT = 2;
    private static final int WORK_PER_CACHE_ENTRY = 2;
    private static final int TOUCHED_BYTES_PER_WORK = 16;

    /** Giving back a huge page counts as this much. */
    private static final int WORK_PER_RELEASE = 1 << 13;

    private static final int NODES_RESIZED_AT_ONCE = 128 * NodeSpace.GRANULE_NODES;

    private enum Phase {
        IDLE,
        CLEARING,
        MARKING,
        PURGING_CACHES,
        PURGING_TABLE,
        GROWING,
        RELEASING
    }

    private final Engine engine;
    private final NodeSpace space;
    private final StepSizing sizing;
    private final UsePattern use;
    private final StepMarker marker;
    private final TablePurge tablePurge;
    private final IntUnaryOperator markOf = this::nextMarkOf;

    // All that follows changes only while threads are stopped.
    private Phase phase = Phase.IDLE;

    /** The marks that this collection makes, or that the next one will. */
    private MarkBits nextMarks;

    /** How far the phase has got: a word of marks, an entry of a cache or a node. */
    private int position;

    private int cacheInPurge;
    private boolean onlyGrows;
    private int plannedCapacity;

    /** How many nodes will ever have been made when those that were free at the start are used up. */
    private long createdWhenFull;

    private long markingWork;
    private long nanosInSteps;
    private boolean lackedMemory;

    // The running step.
    private long stepWork;
    private long deadline;
    private boolean hasScannedOperations;

    /** The regions are empty, and become the second set of marks and the marker's stack. */
    SteppedCollection(Engine engine, Sizing sizing, UsePattern use, Region markRegion, Region stackRegion) {
        this.engine = engine;
        this.space = engine.space();
        this.sizing = new StepSizing(engine, sizing);
        this.use = use;
        this.nextMarks = new MarkBits(markRegion);
        this.marker = new StepMarker(engine, stackRegion);
        this.tablePurge = new TablePurge(engine.uniqueTable(), engine.nodes(), engine.barriers());
    }

    boolean isRunning() {
        return phase != Phase.IDLE;
    }

    /** Whether the latest attempt failed for want of memory, and no full collection has come since. */
    boolean lackedMemory() {
        return lackedMemory;
    }

    /** How many nodes can be made before the collection should be over. */
    long nodesLeft() {
        return switch (phase) {
            case IDLE -> space.capacity() - engine.nodesInUse();
            case RELEASING -> Math.min(plannedCapacity, space.capacity()) - engine.nodesInUse();
            default -> createdWhenFull - engine.createdNodes();
        };
    }

    /** An estimate from above. Until the marking has ended, the table may turn out to need moving. */
    long workLeft() {
        long table = (long) WORK_PER_SLOT * engine.uniqueTable().slots();
        long caches = WORK_PER_CACHE_ENTRY * use.cacheEntries();
        long touching = engine.uniqueTable().region().untouchedBytes() / TOUCHED_BYTES_PER_WORK;
        return touching
                + switch (phase) {
                    case IDLE, CLEARING -> markingWork + caches + 2 * table;
                    case MARKING -> marker.workLeft() + caches + 2 * table;
                    case PURGING_CACHES -> caches + table;
                    case PURGING_TABLE -> (long) WORK_PER_SLOT * tablePurge.slotsLeft();
                    case GROWING ->
                        (long) WORK_PER_PIECE * (plannedCapacity - space.capacity()) / NODES_RESIZED_AT_ONCE;
                    case RELEASING -> (long) WORK_PER_RELEASE * (position / NODES_RESIZED_AT_ONCE);
                };
    }

    /** Takes page faults that a step would take otherwise. Needs no pause. Returns the work, which is 0 if none is left. */
    long touchFreshMemory() {
        long bytes = engine.uniqueTable().region().touchMore()
                + engine.binaryCache().region().touchMore()
                + nextMarks.region().touchMore();
        return Math.ceilDiv(bytes, TOUCHED_BYTES_PER_WORK);
    }

    /** Does about so much work, and begins a collection if none is running. Returns the work done. */
    long step(Context context, int work) {
        long start = System.nanoTime();
        deadline = start + MAX_STEP_NANOS;
        stepWork = 0;
        hasScannedOperations = false;
        Phase before = phase;
        do {
            int done = doPiece(context, Math.min(work, WORK_PER_PIECE));
            stepWork += done;
        } while (stepWork < work && phase == before && System.nanoTime() - deadline < 0);
        nanosInSteps += System.nanoTime() - start;
        return stepWork;
    }

    private int doPiece(Context context, int work) {
        return switch (phase) {
            case IDLE -> begin();
            case CLEARING -> clearMarks(context, work);
            case MARKING -> mark();
            case PURGING_CACHES -> purgeCache(work);
            case PURGING_TABLE -> purgeTable(work);
            case GROWING -> grow();
            case RELEASING -> release();
        };
    }

    private int begin() {
        nanosInSteps = 0;
        int inUse = (int) engine.nodesInUse();
        sizing.keepInReserve(inUse);
        createdWhenFull = engine.createdNodes() + space.capacity() - inUse;
        onlyGrows = !use.mayHaveGarbage() && sizing.canGrowAround(inUse);
        if (onlyGrows) {
            // Should the system refuse the memory, the store then counts as tight, and a full collection comes next.
            engine.counters().recordLiveNodes(inUse, engine.createdNodes());
            planPurge(inUse);
            phase = Phase.PURGING_TABLE;
        } else if (space.tryAddMarks(nextMarks)) {
            markingWork = StepMarker.workFor(inUse, use.roots());
            position = 0;
            phase = Phase.CLEARING;
        } else {
            lackedMemory = true;
        }
        engine.lookForStepsSoon();
        return WORK_PER_PIECE;
    }

    private int clearMarks(Context context, int work) {
        int end = Math.min(nextMarks.words(), position + work * MARK_WORDS_PER_WORK);
        nextMarks.clear(position, end);
        position = end;
        if (end == nextMarks.words()) {
            use.beginMarking(context);
            marker.start(nextMarks, engine.nodesInUse(), use.roots());
            phase = Phase.MARKING;
        }
        return work;
    }

    private int mark() {
        int work = marker.markPiece();
        if (work == 0 && !hasScannedOperations && marker.scanRunningOperations()) {
            // What that has found gets a whole step, or an operation with many roots could put the end off for ever.
            hasScannedOperations = true;
            deadline = System.nanoTime() + MAX_STEP_NANOS;
            stepWork = 0;
        } else if (marker.hasOverflowed()) {
            drop();
            lackedMemory = true;
        } else if (work == 0) {
            endMarking();
        }
        return work;
    }

    private void endMarking() {
        engine.barriers().beginPurging(nextMarks);
        engine.dropReserves();
        space.markClaimsIn(nextMarks);
        use.endMarking(marker.markedNodes());
        planPurge(marker.markedNodes());
        cacheInPurge = 0;
        position = 0;
        phase = Phase.PURGING_CACHES;
    }

    private void planPurge(int liveNodes) {
        plannedCapacity = sizing.planCapacity(liveNodes);
        int span = Math.max(space.span(), plannedCapacity);
        tablePurge.start(sizing.slotsFor(plannedCapacity), span);
        engine.binaryCache().prepareGrowth(engine.binaryCache().minEntries(span));
    }

    private int nextMarkOf(int edge) {
        return nextMarks.markOf(edge);
    }

    /** A cache may grow meanwhile. Its new part is empty or a copy, and lies ahead. */
    private int purgeCache(int work) {
        ComputedCache cache = engine.caches()[cacheInPurge];
        int end = Math.min(cache.entries(), position + Math.ceilDiv(work, WORK_PER_CACHE_ENTRY));
        cache.sweep(position, end, markOf);
        position = end < cache.entries() ? end : 0;
        if (position == 0 && ++cacheInPurge == engine.caches().length) {
            engine.barriers().endPurgingCaches();
            phase = Phase.PURGING_TABLE;
        }
        return work;
    }

    private int purgeTable(int work) {
        tablePurge.advance(Math.ceilDiv(work, WORK_PER_SLOT));
        if (tablePurge.slotsLeft() == 0) {
            phase = Phase.GROWING;
        }
        return work;
    }

    private int grow() {
        int before = space.capacity();
        sizing.growWithinTable(Math.min(plannedCapacity, before + NODES_RESIZED_AT_ONCE));
        if (space.capacity() == before) {
            if (!onlyGrows) {
                freeDeadNodes();
            }
            position = space.span();
            phase = Phase.RELEASING;
        }
        return WORK_PER_PIECE;
    }

    /** Claims go on marking their nodes, so that only granules without nodes in use are released. */
    private void freeDeadNodes() {
        engine.barriers().lift();
        engine.dropReserves();
        nextMarks = space.exchangeMarks(nextMarks);
        space.restartClaims();
        space.allow(engine.reordering().allowance(marker.markedNodes()));
        engine.counters().recordCollection(nanosInSteps);
        engine.settings().observer().collected(marker.markedNodes(), plannedCapacity, nanosInSteps);
    }

    private int release() {
        if (!onlyGrows && space.capacity() > plannedCapacity && position > 0) {
            int from = Math.max(0, position - NODES_RESIZED_AT_ONCE);
            space.shrink(plannedCapacity, from, position);
            position = from;
        } else if (!marker.releaseSome() && !sizing.releaseSome()) {
            space.markClaimsIn(null);
            phase = Phase.IDLE;
        }
        return WORK_PER_RELEASE;
    }

    /** Gives up whatever has been begun, and its memory. Unless it is still marking, a full collection has to follow. */
    void drop() {
        engine.barriers().lift();
        space.dropSecondMarks();
        marker.drop();
        lackedMemory = false;
        phase = Phase.IDLE;
    }
}
