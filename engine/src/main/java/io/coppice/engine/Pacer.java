package io.coppice.engine;

import io.coppice.engine.store.NodeReserve;
import io.coppice.engine.store.NodeSpace;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a collection in steps begins, and has the threads that make nodes take its steps. After each, a thread may
 * make nodes in proportion to the share of the remaining work that the step has done. No method polls, but each may sit
 * out the pauses of other threads.
 */
final class Pacer {
    /** A collection is meant to be over when this share of the nodes that are free now has been used. */
    private static final double SHARE_TO_USE = 0.75;

    /** While a collection is not due, or is to be a full one, that is looked at so many times for a store of nodes. */
    private static final int LOOKS_PER_STORE = 64;

    /** A thread polls at least once for so many new nodes, and makes up for the steps that it owes. */
    private static final int NODES_PER_POLL = 2 * NodeReserve.MAX_DEMAND;

    private final Engine engine;
    private final NodeSpace space;
    private final Collector collector;
    private final Sizing sizing;
    private final UsePattern use;
    private final ObjIntConsumer<Context> stepping = this::stepInPause;

    /** Made on first use, since most engines stay too small for it. */
    private volatile @Nullable SteppedCollection collection;

    Pacer(Engine engine, Collector collector, Sizing sizing, UsePattern use) {
        this.engine = engine;
        this.space = engine.space();
        this.collector = collector;
        this.sizing = sizing;
        this.use = use;
    }

    private Thresholds.Steps thresholds() {
        return engine.thresholds().steps();
    }

    private SteppedCollection collection() {
        SteppedCollection made = collection;
        return made != null ? made : makeCollection();
    }

    private synchronized SteppedCollection makeCollection() {
        SteppedCollection made = collection;
        if (made == null) {
            made = new SteppedCollection(engine, sizing, use);
            collection = made;
        }
        return made;
    }

    boolean isCollecting() {
        SteppedCollection made = collection;
        return made != null && made.isRunning();
    }

    /** For a full collection, which takes over. */
    void dropCollection() {
        SteppedCollection made = collection;
        if (made != null) {
            made.drop();
        }
    }

    /** Whether the next collection is to be in steps. Reordering and the memory limit need a full one. */
    private boolean prefersSteps() {
        SteppedCollection made = collection;
        return !space.hasAllowance()
                && use.needsShortPauses()
                && space.capacity() + use.cacheEntries() + use.roots()
                        > thresholds().maxSizeForOnePause()
                && !sizing.isTight()
                && (made == null || !made.lackedMemory());
    }

    /** Does what a thread owes for the nodes that it has made and the roots that it has logged. */
    void catchUp(Context context) {
        long interval;
        do {
            interval = Math.min(workOnce(context), isCollecting() ? thresholds().maxNodesPerStep() : Long.MAX_VALUE);
            context.nextStepAt = Math.max(context.nextStepAt, context.progress() - NODES_PER_POLL) + interval;
        } while (interval > 0 && context.isStepDue());
    }

    /** Returns how many nodes the thread may make before it comes back. */
    private long workOnce(Context context) {
        if (!isCollecting()) {
            long free = space.capacity() - engine.nodesInUse();
            long early = free - (long) (thresholds().freeShareAtStart() * space.capacity());
            if (early > 0 || !prefersSteps()) {
                return NODES_PER_POLL
                        + Math.max(early / (2L * engine.contexts().length), space.capacity() / LOOKS_PER_STORE);
            }
            if (use.droppedHandles.tryProvokeYoungCollection()) {
                return share(free / 2, DroppedHandles.BYTES_AT_ONCE, use.droppedHandles.bytesToJvmCollection());
            }
        }
        if (engine.safepoints().hasStoppedThreads()) {
            return NODES_PER_POLL + 1; // they get to run between two steps
        }
        long work = step(context, thresholds().workPerStep());
        return share(collection().nodesLeft(), work, collection().workLeft());
    }

    private static long share(long nodes, long workDone, long workLeft) {
        return Math.max(1, (long) (SHARE_TO_USE * (double) nodes * (double) workDone / (double) (workLeft + 1)));
    }

    /** For a thread that has found no free node. Takes a step, or returns false if a full collection is called for. */
    boolean tryStepForNodes(Context context) {
        if (isCollecting() ? space.hasAllowance() : !prefersSteps()) {
            return false;
        }
        if (isCollecting() || !use.droppedHandles.tryProvokeYoungCollection()) {
            engine.safepoints().awaitStoppedThreads();
            step(context, thresholds().workPerStep());
        }
        return true;
    }

    /** Returns the work that this thread has done, or that another has in its place. */
    long step(Context context, int work) {
        SteppedCollection running = collection();
        long touching = running.isRunning() ? running.touchFreshMemory() : 0;
        if (touching > 0) {
            return touching;
        }
        context.workOfLastStep = work;
        collector.tryInPause(context, stepping, work);
        return context.workOfLastStep;
    }

    private void stepInPause(Context context, int work) {
        context.workOfLastStep = collection().step(work);
    }
}
