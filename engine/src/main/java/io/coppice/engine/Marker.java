package io.coppice.engine;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.NodeSpace;
import io.coppice.engine.store.NodeStore;
import io.coppice.engine.threads.Backoff;
import java.util.function.IntConsumer;

/**
 * Marks all nodes below the roots. A node is marked as it is pushed, so it is pushed once. Each lane has a small stack
 * and takes nodes from it in batches, to overlap their cache misses. What overflows, or what an idle lane could do,
 * goes to a shared stack in the unique table's memory, which has room for every node.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // updated under the lock; volatile is for the lanes that wait
final class Marker implements Task, IntConsumer {
    private static final int BATCH = 64;
    private static final int LOCAL_STACK = PauseBuffers.NODES;

    private final NodeStore nodes;
    private final NodeSpace space;
    private final long sharedStack;

    // Written under the lock, once lanes are running.
    private volatile int sharedSize;
    private volatile int busyLanes;

    /** Set by a lane that has run dry. A lost update only delays the sharing of work. */
    private volatile boolean hungry;

    private boolean parallel;
    private int roots;

    Marker(Engine engine) {
        this.nodes = engine.nodes();
        this.space = engine.space();
        this.sharedStack = engine.uniqueTable().region().address();
    }

    /** Begins a marking, for one lane or for several. */
    void start(boolean severalLanes) {
        parallel = severalLanes;
        roots = 0;
        hungry = false;
    }

    /** Takes a root, before the lanes run. */
    @Override
    public void accept(int edge) {
        if (edge >= 0 && markAlone(Edges.node(edge)) != 0) {
            Memory.putInt(sharedStack + (long) roots++ * Integer.BYTES, Edges.node(edge));
        }
    }

    void endRoots() {
        sharedSize = roots;
    }

    @Override
    public void run(Context context, int lane) {
        int[] stack = context.pauseBuffers().nodes;
        long[] children = context.pauseBuffers().words;
        for (int size = awaitWork(stack); size > 0; size = awaitWork(stack)) {
            try {
                drain(stack, size, children);
            } finally {
                becomeIdle();
            }
        }
    }

    private void drain(int[] stack, int initialSize, long[] children) {
        int size = initialSize;
        while (size > 0) {
            int count = Math.min(size, BATCH);
            size -= count;
            loadChildren(stack, size, count, children);
            size = parallel ? pushShared(children, count, stack, size) : pushAlone(children, count, stack, size);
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

    private synchronized void becomeIdle() {
        busyLanes--;
    }
}
