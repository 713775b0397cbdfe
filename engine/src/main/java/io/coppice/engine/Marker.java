package io.coppice.engine;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeSpace;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.threads.Backoff;
import io.coppice.engine.threads.WorkRanges;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Marks all nodes below the roots. A node is marked as it is pushed, so it is pushed once. Each lane has a small stack
 * and takes nodes from it in batches, to overlap their cache misses. What overflows, or what an idle lane could do,
 * goes to a shared stack in the unique table's memory, which has room for every node.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // updated under the lock; volatile is for the lanes that wait
final class Marker implements Task {
    private static final int BATCH = 64;
    private static final int LOCAL_STACK = PauseBuffers.NODES;

    private final NodeStore nodes;
    private final NodeSpace space;
    private final long sharedStack;
    private final WorkRanges ranges;

    // Written under the lock, once lanes are running.
    private volatile int sharedSize;
    private volatile int busyLanes;

    /** Set by a lane that has run dry. A lost update only delays the sharing of work. */
    private volatile boolean hungry;

    private Context[] contexts = {};
    private int lanes;
    private boolean parallel;

    Marker(Engine engine, WorkRanges ranges) {
        this.nodes = engine.nodes();
        this.space = engine.space();
        this.sharedStack = engine.uniqueTable().region().address();
        this.ranges = ranges;
    }

    /** Begins a marking. The roots of each context are scanned in as many parts as there are lanes. */
    void start(Context[] rootOwners, int laneCount) {
        contexts = rootOwners;
        lanes = laneCount;
        parallel = laneCount > 1;
        sharedSize = 0;
        hungry = false;
        ranges.deal(0, contexts.length * lanes, lanes);
    }

    @Override
    public void run(Context context, int lane) {
        PauseBuffers buffers = context.pauseBuffers();
        becomeBusy();
        try {
            scanRoots(buffers, lane);
        } finally {
            becomeIdle();
        }
        for (int size = awaitWork(buffers.nodes); size > 0; size = awaitWork(buffers.nodes)) {
            try {
                drain(buffers.nodes, size, buffers.words);
            } finally {
                becomeIdle();
            }
        }
    }

    private void scanRoots(PauseBuffers buffers, int lane) {
        RootBatch batch = buffers.roots;
        batch.start(this, buffers);
        for (int piece = ranges.next(lane); piece >= 0; piece = ranges.next(lane)) {
            contexts[piece % contexts.length].forEachRoot(piece / contexts.length, lanes, batch);
        }
        batch.flush();
    }

    /** Gathers one lane's roots in pairs, and marks from them as if they were the children of a batch of nodes. */
    static final class RootBatch implements IntConsumer {
        private @Nullable Marker marker;
        private int[] stack = {};
        private long[] pairs = {};
        private int count;

        void start(Marker newMarker, PauseBuffers buffers) {
            marker = newMarker;
            stack = buffers.nodes;
            pairs = buffers.words;
            count = 0;
        }

        @Override
        public void accept(int edge) {
            pairs[count >> 1] =
                    count % 2 == 0 ? Memory.pair(edge, edge) : Memory.pair(Memory.first(pairs[count >> 1]), edge);
            if (++count == 2 * BATCH) {
                flush();
            }
        }

        void flush() {
            Marker own = Objects.requireNonNull(marker);
            own.drain(stack, own.push(pairs, (count + 1) / 2, stack, 0), pairs);
            count = 0;
        }
    }

    private void drain(int[] stack, int initialSize, long[] children) {
        int size = initialSize;
        while (size > 0) {
            int count = Math.min(size, BATCH);
            size -= count;
            loadChildren(stack, size, count, children);
            size = push(children, count, stack, size);
            if (size > LOCAL_STACK - 2 * BATCH || (hungry && size > BATCH)) {
                size = giveAwayHalf(stack, size);
            }
        }
    }

    private void loadChildren(int[] stack, int from, int count, long[] children) {
        for (int i = 0; i < count; i++) {
            children[i] = nodes.storedChildren(Edges.of(stack[from + i]));
        }
    }

    private int push(long[] children, int count, int[] stack, int size) {
        return parallel ? pushShared(children, count, stack, size) : pushAlone(children, count, stack, size);
    }

    /** Has no branch on the marks, which no predictor could guess. */
    private int pushAlone(long[] children, int count, int[] stack, int initialSize) {
        int size = initialSize;
        for (int i = 0; i < count; i++) {
            int low = Edges.nodeOfChild(Memory.first(children[i]));
            int high = Edges.nodeOfChild(Memory.second(children[i]));
            stack[size] = low;
            size += markAlone(low);
            stack[size] = high;
            size += markAlone(high);
        }
        return size;
    }

    /** Returns 1 if the node had no mark, and else 0. */
    private int markAlone(int node) {
        long address = space.markWord(node);
        long word = Memory.getLong(address);
        Memory.putLong(address, word | 1L << node);
        return (int) (~word >>> node) & 1;
    }

    /** Filters by plain loads first, so that only likely winners pay for a CAS. */
    private int pushShared(long[] children, int count, int[] stack, int initialSize) {
        int candidates = initialSize;
        for (int i = 0; i < 2 * count; i++) {
            int node = Edges.nodeOfChild((int) (children[i >> 1] >>> (i * Integer.SIZE)));
            stack[candidates] = node;
            candidates += (int) (~Memory.getLong(space.markWord(node)) >>> node) & 1;
        }
        int size = initialSize;
        for (int i = initialSize; i < candidates; i++) {
            if (markShared(stack[i])) {
                stack[size++] = stack[i];
            }
        }
        return size;
    }

    private boolean markShared(int node) {
        long address = space.markWord(node);
        while (true) {
            long word = Memory.getLongAcquire(address);
            if ((word >>> node & 1) != 0) {
                return false;
            }
            if (Memory.compareAndSetLong(address, word, word | 1L << node)) {
                return true;
            }
        }
    }

    private synchronized int giveAwayHalf(int[] stack, int size) {
        int half = size / 2;
        int shared = sharedSize;
        for (int i = 0; i < half; i++) {
            Memory.putInt(sharedStack + (long) (shared + i) * Integer.BYTES, stack[i]);
        }
        System.arraycopy(stack, half, stack, 0, size - half);
        sharedSize = shared + half;
        hungry = false;
        return size - half;
    }

    /** Fills the stack and returns its size, or returns 0 once no lane has work or can make any. */
    private int awaitWork(int[] stack) {
        for (int round = 0; ; round = Backoff.idle(round)) {
            if (sharedSize > 0 || busyLanes == 0) {
                int taken = take(stack);
                if (taken >= 0) {
                    return taken;
                }
            }
            if (!hungry) {
                hungry = true;
            }
        }
    }

    /** Returns -1 if there is nothing to take yet. */
    private synchronized int take(int[] stack) {
        int count = Math.min(sharedSize, LOCAL_STACK / 4);
        if (count == 0) {
            return busyLanes == 0 ? 0 : -1;
        }
        int rest = sharedSize - count;
        for (int i = 0; i < count; i++) {
            stack[i] = Memory.getInt(sharedStack + (long) (rest + i) * Integer.BYTES);
        }
        busyLanes++;
        sharedSize = rest;
        return count;
    }

    private synchronized void becomeBusy() {
        busyLanes++;
    }

    private synchronized void becomeIdle() {
        busyLanes--;
    }
}
