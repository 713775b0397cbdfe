package io.coppice.engine.store;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Region;
import io.coppice.engine.threads.WorkProfile;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.BitUtil;

/**
 * Which node indexes exist and which of them are free.
 *
 * <p>The collector's marks double as the free map: a node without a mark is free until the block that it lies in is
 * claimed. Blocks are claimed once between collections and in address order, so nodes made together lie together.
 * Memory is committed in granules. One without live nodes can be retired, however scattered the survivors are, and a
 * page that holds only retired granules goes back to the system.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // resized only during pauses; volatile is for the statistics
public final class NodeSpace {
    static final int BLOCK_NODES = 256;
    public static final int GRANULE_NODES = 1024;
    public static final int MAX_NODES = (1 << 30) - GRANULE_NODES;

    private static final int MIN_RUNS = 1 << 10;
    private static final int MAX_BLOCKS_IN_RUN = 16;
    private static final int BLOCK_WORDS = BLOCK_NODES / Long.SIZE;
    private static final int GRANULE_WORDS = GRANULE_NODES / Long.SIZE;
    private static final long GRANULE_BYTES = (long) GRANULE_NODES * NodeStore.NODE_BYTES;

    private final Region nodeRegion;
    private final Region markRegion;
    private final long marks;
    private final AtomicInteger nextBlock = new AtomicInteger();

    /** How many more nodes may be claimed before the next collection. */
    private final AtomicLong allowance = new AtomicLong(Long.MAX_VALUE);

    // These change only while threads are stopped.
    private final BitSet retired = new BitSet();
    private int granules;
    private volatile int capacity;

    public NodeSpace(Region nodeRegion, Region markRegion) {
        this.nodeRegion = nodeRegion;
        this.markRegion = markRegion;
        this.marks = markRegion.address();
    }

    /** One more than the highest node index. */
    public int span() {
        return granules * GRANULE_NODES;
    }

    /** The number of nodes that there is memory for. */
    public int capacity() {
        return capacity;
    }

    public long chargedBytes() {
        return nodeRegion.chargedBytes() + markRegion.chargedBytes();
    }

    /** The address of the word that holds the marks of 64 nodes, the given one among them. */
    public long markWord(int node) {
        return Memory.element(marks, node >>> 6, Long.BYTES);
    }

    /** 1 if the node of an edge is marked, and else 0. */
    public int markOf(int edge) {
        return (int) (Memory.getLong(markWord(Edges.node(edge))) >>> Edges.node(edge)) & 1;
    }

    /** The marks of the 64 nodes from {@code 64 * word} on. */
    public long marks(int word) {
        return Memory.getLong(marks + (long) word * Long.BYTES);
    }

    /** Only while threads are stopped. */
    public void mark(int node) {
        Memory.putLong(markWord(node), Memory.getLong(markWord(node)) | 1L << node);
    }

    /** Leaves only the terminal marked. */
    public void clearMarks() {
        Memory.zero(marks, span() / Byte.SIZE);
        Memory.putLong(marks, 1);
    }

    /** Makes every unmarked node claimable again. Nodes claimed earlier must have been dropped. */
    public void restartClaims() {
        nextBlock.set(0);
        allowance.set(Long.MAX_VALUE);
    }

    /** Brings the next collection forward to when so many more nodes have been claimed. */
    public void allow(long nodes) {
        allowance.accumulateAndGet(nodes, Math::min);
    }

    /** Adds the free nodes of one more block to a reserve, or returns false if it is time to collect. */
    public boolean claimBlock(NodeReserve reserve) {
        while (allowance.get() > 0 && (reserve.nextBlock < reserve.endBlock || claimRun(reserve))) {
            int block = reserve.nextBlock++;
            if (!retired.get(block / (GRANULE_NODES / BLOCK_NODES))) {
                int added = addFreeNodes(block, reserve);
                if (allowance.get() < MAX_NODES) {
                    allowance.addAndGet(-added);
                }
                return true;
            }
        }
        return false;
    }

    /** In a large store a thread takes several blocks at once, so that threads seldom meet at the counter. */
    private boolean claimRun(NodeReserve reserve) {
        int blocks = span() / BLOCK_NODES;
        if (nextBlock.get() >= blocks) {
            return false;
        }
        int length = Math.clamp(blocks / MIN_RUNS, 1, MAX_BLOCKS_IN_RUN);
        WorkProfile.Count.CONTENDED_WRITES.add(1);
        reserve.nextBlock = nextBlock.getAndAdd(length);
        reserve.endBlock = Math.min(blocks, reserve.nextBlock + length);
        return reserve.nextBlock < reserve.endBlock;
    }

    private int addFreeNodes(int block, NodeReserve reserve) {
        int added = 0;
        for (int word = block * BLOCK_WORDS; word < (block + 1) * BLOCK_WORDS; word++) {
            long free = ~marks(word);
            added += Long.bitCount(free);
            reserve.addAll(word * Long.SIZE, free);
        }
        return added;
    }

    /** Whether claims ended because no block is left, and not because the allowance is spent. */
    public boolean isExhausted() {
        return nextBlock.get() >= span() / BLOCK_NODES;
    }

    /** Grows to at least the wanted capacity, or as far as the budget lets it. */
    public void grow(int wanted) {
        for (int granule = retired.nextSetBit(0); granule >= 0 && capacity < wanted; ) {
            long holeBytes = endOfHole(granule + 1) - startOfHole(granule);
            if (holeBytes > 0 && !nodeRegion.tryFillHole(holeBytes)) {
                return;
            }
            retired.clear(granule);
            capacity += GRANULE_NODES;
            granule = retired.nextSetBit(granule);
        }
        int more = Math.ceilDiv(wanted - capacity, GRANULE_NODES);
        while (more > 0 && !trySetGranules(granules + more)) {
            more /= 2;
        }
    }

    /** Retires granules without marks, the highest first, while at least the wanted capacity remains. */
    public void shrink(int wanted) {
        int spare = (capacity - wanted) / GRANULE_NODES;
        int end = granules;
        while (spare > 0 && !retired.get(end - 1) && isEmpty(end - 1)) {
            end--;
            spare--;
        }
        trySetGranules(end);
        while (spare > 0 && end > 0) {
            int start = end;
            while (end - start < spare && !retired.get(start - 1) && isEmpty(start - 1)) {
                start--; // stops above granule 0, which holds the terminal
            }
            if (start < end) {
                retire(start, end);
                spare -= end - start;
            }
            end = start - 1;
        }
    }

    private void retire(int start, int end) {
        retired.set(start, end);
        capacity -= (end - start) * GRANULE_NODES;
        long from = startOfHole(start);
        long to = endOfHole(end);
        if (from < to) {
            nodeRegion.punchHole(from, to - from);
        }
    }

    /** The offset of the page in which a granule starts, or of the next page if an earlier granule needs that one. */
    private long startOfHole(int granule) {
        long page = (granule * GRANULE_BYTES) & -nodeRegion.pageBytes();
        return areRetired((int) (page / GRANULE_BYTES), granule) ? page : page + nodeRegion.pageBytes();
    }

    /** The end of the page in which the granules before one end, or its start if a later granule needs that page. */
    private long endOfHole(int granule) {
        long end = BitUtil.align(granule * GRANULE_BYTES, nodeRegion.pageBytes());
        return areRetired(granule, (int) Math.ceilDiv(end, GRANULE_BYTES)) ? end : end - nodeRegion.pageBytes();
    }

    private boolean areRetired(int from, int to) {
        for (int granule = from; granule < to; granule++) {
            if (!retired.get(granule)) {
                return false;
            }
        }
        return true;
    }

    private boolean isEmpty(int granule) {
        long any = 0;
        for (int word = granule * GRANULE_WORDS; word < (granule + 1) * GRANULE_WORDS; word++) {
            any |= marks(word);
        }
        return any == 0;
    }

    private boolean trySetGranules(int count) {
        if (!nodeRegion.tryResize(count * GRANULE_BYTES)) {
            return false;
        }
        if (!markRegion.tryResize((long) count * GRANULE_WORDS * Long.BYTES)) {
            nodeRegion.tryResize(granules * GRANULE_BYTES);
            return false;
        }
        capacity += (count - granules) * GRANULE_NODES;
        granules = count;
        return true;
    }
}
