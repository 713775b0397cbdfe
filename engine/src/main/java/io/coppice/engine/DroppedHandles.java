package io.coppice.engine;

import io.coppice.engine.roots.ContextRoots;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;

/**
 * Gets the JVM to reveal the handles that were dropped without being closed, which only its collections do.
 *
 * <p>A program that makes many nodes and few objects may have no such collection for a long time. So before a marking, if
 * open handles have piled up, this allocates short-lived arrays until the JVM runs a young collection. That costs the host
 * far less than {@link System#gc}, which is kept for the memory limit.
 *
 * <p>Threads race on the fields. That can only bring one collection of the JVM more or less.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // see the last paragraph above
final class DroppedHandles {
    /** Dropped handles matter if they may be one in this many. */
    private static final int MADE_PER_DROPPED = 8;

    /** How much may be allocated for each node that was made since the JVM last collected. */
    private static final int BYTES_PER_NODE = 1 << 11;

    /** What a store that is large enough brings that down to. */
    private static final int USUAL_BYTES_PER_NODE = 320;

    /** What may be allocated for each node after an attempt that has revealed nothing, until a dropped handle is found. */
    private static final int BYTES_PER_NODE_AFTER_FAILURE = 1 << 5;

    /** Small enough for every collector to put it into its young generation. */
    private static final int ARRAY_BYTES = 1 << 16;

    private static final byte[] NO_BALLAST = {};

    static final int BYTES_AT_ONCE = 16 * ARRAY_BYTES;

    private static final long MIN_NANOS_BETWEEN_FULL_COLLECTIONS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Full collections of the JVM take at most one part in this many of the time. */
    private static final int FULL_COLLECTION_SPACING = 10;

    private final Engine engine;
    private final Runtime runtime = Runtime.getRuntime();

    // Made here, since a pause must allocate nothing.
    private final ToLongFunction<ContextRoots> made = ContextRoots::handlesMade;
    private final ToLongFunction<ContextRoots> open = ContextRoots::openHandles;
    private final ToLongFunction<ContextRoots> dropped = ContextRoots::handlesDropped;

    // As of the last marking, or since then.
    private long droppedAtMarking;
    private volatile long allocatedBytes;
    private long openAtMarking;
    private long madeAtMarking;
    private boolean jvmHasCollected;
    private boolean mayHideGarbage;

    /** The capacity at which the last attempt would have cost the usual amount for each node. */
    private long nodesToPay;

    /** Is cleared by the JVM's next collection. */
    private volatile WeakReference<Object> witness = new WeakReference<>(new Object());

    private volatile long nodesAtLastLook;
    private volatile long nodesAtJvmCollection;
    private volatile int bytesPerNode = BYTES_PER_NODE;

    /** Keeps the JIT from dropping the allocation. */
    @SuppressWarnings("UnusedVariable")
    private volatile byte[] ballast = NO_BALLAST;

    private final AtomicLong fullCollections = new AtomicLong();
    private volatile long nextFullCollectionNanos = System.nanoTime();
    private volatile long nodesAtFullCollection;
    private volatile boolean jvmIgnoresRequests;
    private volatile boolean hasFoundCollector;

    DroppedHandles(Engine engine) {
        this.engine = engine;
    }

    private long sum(ToLongFunction<ContextRoots> count) {
        long sum = 0;
        for (Context context : engine.contexts()) {
            sum += count.applyAsLong(context.roots);
        }
        return sum;
    }

    void beginMarking() {
        jvmHasCollected = false;
    }

    void endMarking() {
        mayHideGarbage = allocatedBytes == 0 && arePilingUp() && areOftenDropped();
        nodesToPay = 0;
        if (sum(dropped) > droppedAtMarking) {
            bytesPerNode = BYTES_PER_NODE;
            nodesToPay = allocatedBytes / USUAL_BYTES_PER_NODE;
        } else if (allocatedBytes > 0) {
            bytesPerNode = BYTES_PER_NODE_AFTER_FAILURE;
        }
        allocatedBytes = 0;
        openAtMarking = sum(open);
        madeAtMarking = sum(made);
        droppedAtMarking = sum(dropped);
    }

    /** Whether the JVM may have found the owner of a root unreachable since the last marking began. */
    boolean mayHaveBeenRevealed() {
        return (jvmHasCollected || witness.refersTo(null)) && openAtMarking > 0;
    }

    /** Allocates a little, or returns false if that is not worth it, as it is not just after a collection of the JVM. */
    boolean tryProvokeYoungCollection() {
        if (!engine.settings().asksJvmToCollect() || sum(made) == madeAtMarking) {
            return false;
        }
        lookAtWitness();
        long free = runtime.freeMemory();
        boolean affordable = free <= bytesPerNode * (nodesAtLastLook - nodesAtJvmCollection);
        // A JVM with next to no free heap will soon collect by itself, and must not be pushed over its limit.
        if (!affordable || free < BYTES_AT_ONCE || !arePilingUp() || !jvmEverCollects()) {
            return false;
        }
        allocatedBytes += BYTES_AT_ONCE;
        allocateSome();
        if (runtime.freeMemory() > free) {
            witness.clear(); // not every young collection does
        }
        return true;
    }

    /** A program that closes most of its handles is trusted with the others, until it has been seen to drop many. */
    private boolean arePilingUp() {
        long all = sum(made);
        long notClosed = sum(open) + sum(dropped);
        return (sum(open) - openAtMarking) * MADE_PER_DROPPED >= all - madeAtMarking
                && (2 * notClosed > all || areOftenDropped());
    }

    private boolean areOftenDropped() {
        return sum(dropped) * MADE_PER_DROPPED > sum(made);
    }

    /**
     * Corrects the capacity that the last marking calls for. It is lower if many of the marked nodes probably belong to dropped
     * handles, and higher if revealing those would otherwise take too much of the time.
     */
    long correct(long wantedCapacity) {
        return mayHideGarbage
                ? Math.min(wantedCapacity, 2L * engine.space().capacity())
                : Math.max(wantedCapacity, nodesToPay);
    }

    private void allocateSome() {
        for (int done = 0; done < BYTES_AT_ONCE; done += ARRAY_BYTES) {
            ballast = new byte[ARRAY_BYTES];
        }
        ballast = NO_BALLAST;
    }

    /** At most so much has still to be allocated before the JVM collects. */
    long bytesToJvmCollection() {
        return runtime.freeMemory();
    }

    private void lookAtWitness() {
        if (witness.refersTo(null)) {
            witness = new WeakReference<>(new Object());
            nodesAtJvmCollection = nodesAtLastLook;
            jvmHasCollected = true;
        }
        nodesAtLastLook = engine.createdNodes();
    }

    /** How many times {@link #askForFullCollection} has had an effect. */
    long fullCollections() {
        return fullCollections.get();
    }

    /**
     * For an engine at its limit. Asks again only after a wait, or after a quarter of a store of new nodes, since then the
     * work between two calls outweighs them.
     */
    void askForFullCollection() {
        long start = System.nanoTime();
        long created = engine.createdNodes();
        boolean due = start - nextFullCollectionNanos >= 0
                || created - nodesAtFullCollection > engine.space().capacity() / 4;
        if (!engine.settings().asksJvmToCollect() || !due) {
            return;
        }
        WeakReference<Object> fresh = new WeakReference<>(new Object());
        System.gc();
        jvmIgnoresRequests = !fresh.refersTo(null);
        if (jvmIgnoresRequests && sum(open) > 0 && jvmEverCollects()) {
            for (long left = 2 * runtime.totalMemory(); left > 0 && !fresh.refersTo(null); left -= BYTES_AT_ONCE) {
                allocateSome();
            }
        }
        fullCollections.incrementAndGet(); // first, so that a thread that finds no call due sees this one
        long end = System.nanoTime();
        nextFullCollectionNanos =
                end + Math.max(MIN_NANOS_BETWEEN_FULL_COLLECTIONS, FULL_COLLECTION_SPACING * (end - start));
        nodesAtFullCollection = created;
    }

    /** What to add to the message that the memory is full, if dropped handles may be the cause. */
    String hint() {
        long notClosed = sum(open);
        if (!jvmIgnoresRequests || notClosed == 0) {
            return "";
        }
        return ". Some may belong to handles that were dropped without being closed (" + notClosed + " are not closed)."
                + " This JVM does not reveal all of those, since it ignores System.gc(), as under -XX:+DisableExplicitGC";
    }

    /** Allocating would only fill the heap of a JVM that never collects. Loading the classes that tell is slow. */
    private boolean jvmEverCollects() {
        if (!hasFoundCollector) {
            hasFoundCollector = ManagementFactory.getGarbageCollectorMXBeans().stream()
                    .noneMatch(collector -> collector.getName().startsWith("Epsilon"));
        }
        return hasFoundCollector;
    }
}
