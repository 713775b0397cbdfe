package io.coppice.engine;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gets the JVM to reveal the handles that were dropped without being closed, which only its collections do.
 *
 * <p>A program that makes many nodes and few objects may have no such collection for a long time. So before a marking, if
 * open handles have piled up, this allocates short-lived arrays until the JVM runs a young collection. That costs the host
 * far less than {@link System#gc}, which is kept for the memory limit.
 *
 * <p>Threads race on the fields. That can only bring one collection of the JVM more or less.
 */
final class DroppedHandles {
    /** Handles pile up if at least one in this many of the new ones is still open. */
    private static final int MADE_PER_OPEN = 8;

    /** How much may be allocated for each node that was made since the JVM last collected. */
    private static final int BYTES_PER_NODE = 1 << 11;

    /** The allowance is divided by this after an attempt that the JVM has answered without clearing weak references. */
    private static final int BACKOFF = 4;

    /** Small enough for every collector to put it into its young generation. */
    private static final int ARRAY_BYTES = 1 << 16;

    static final int BYTES_AT_ONCE = 16 * ARRAY_BYTES;

    private static final long MIN_NANOS_BETWEEN_FULL_COLLECTIONS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Full collections of the JVM take at most one part in this many of the time. */
    private static final int FULL_COLLECTION_SPACING = 10;

    private final Engine engine;
    private final Runtime runtime = Runtime.getRuntime();

    // As of the last marking.
    private long openAtMarking;
    private long madeAtMarking;
    private boolean jvmHasCollected;

    /** Is cleared by the JVM's next collection. */
    private volatile WeakReference<Object> witness = new WeakReference<>(new Object());

    private volatile long nodesAtLastLook;
    private volatile long nodesAtJvmCollection;
    private volatile double bytesPerNode = BYTES_PER_NODE;

    /** Keeps the JIT from dropping the allocation. */
    @SuppressWarnings("UnusedVariable")
    private volatile byte[] ballast = {};

    private final AtomicLong fullCollections = new AtomicLong();
    private volatile long nextFullCollectionNanos = System.nanoTime();
    private volatile long nodesAtFullCollection;
    private volatile boolean jvmIgnoresRequests;
    private volatile boolean hasFoundCollector;

    DroppedHandles(Engine engine) {
        this.engine = engine;
    }

    private long openHandles() {
        long open = 0;
        for (Context context : engine.contexts()) {
            open += context.roots.openHandles();
        }
        return open;
    }

    private long handlesMade() {
        long made = 0;
        for (Context context : engine.contexts()) {
            made += context.roots.handlesMade();
        }
        return made;
    }

    void beginMarking() {
        jvmHasCollected = false;
    }

    void endMarking() {
        openAtMarking = openHandles();
        madeAtMarking = handlesMade();
    }

    /** Whether the JVM may have found the owner of a root unreachable since the last marking began. */
    boolean mayHaveBeenRevealed() {
        return (jvmHasCollected || witness.refersTo(null)) && openAtMarking > 0;
    }

    /** Allocates a little, or returns false if that is not worth it, as it is not just after a collection of the JVM. */
    boolean tryProvokeYoungCollection() {
        long made = handlesMade() - madeAtMarking;
        if (made == 0 || !engine.settings().asksJvmToCollect()) {
            return false;
        }
        lookAtWitness();
        long free = runtime.freeMemory();
        if ((double) free > bytesPerNode * (double) (nodesAtLastLook - nodesAtJvmCollection)
                || (openHandles() - openAtMarking) * MADE_PER_OPEN < made
                || !jvmEverCollects()) {
            return false;
        }
        for (int bytes = 0; bytes < BYTES_AT_ONCE; bytes += ARRAY_BYTES) {
            ballast = new byte[ARRAY_BYTES];
        }
        ballast = new byte[0];
        if (witness.refersTo(null)) {
            bytesPerNode = BYTES_PER_NODE;
        } else if (runtime.freeMemory() > free) {
            bytesPerNode /= BACKOFF;
            witness.clear();
        }
        return true;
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
        long made = engine.createdNodes();
        boolean due = start - nextFullCollectionNanos >= 0
                || made - nodesAtFullCollection > engine.space().capacity() / 4;
        if (!engine.settings().asksJvmToCollect() || !due) {
            return;
        }
        WeakReference<Object> fresh = new WeakReference<>(new Object());
        System.gc();
        jvmIgnoresRequests = !fresh.refersTo(null);
        if (jvmIgnoresRequests && openHandles() > 0 && jvmEverCollects()) {
            for (long left = 2 * runtime.totalMemory(); left > 0 && !fresh.refersTo(null); left -= ARRAY_BYTES) {
                ballast = new byte[ARRAY_BYTES];
            }
            ballast = new byte[0];
        }
        fullCollections.incrementAndGet(); // first, so that a thread that finds no call due sees this one
        long end = System.nanoTime();
        nextFullCollectionNanos =
                end + Math.max(MIN_NANOS_BETWEEN_FULL_COLLECTIONS, FULL_COLLECTION_SPACING * (end - start));
        nodesAtFullCollection = made;
    }

    /** What to add to the message that the memory is full, if dropped handles may be the cause. */
    String hint() {
        long open = openHandles();
        if (!jvmIgnoresRequests || open == 0) {
            return "";
        }
        return ". Some may belong to handles that were dropped without being closed (" + open + " are not closed)."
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
