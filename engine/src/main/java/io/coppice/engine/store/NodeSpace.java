package io.coppice.engine.store;

import io.coppice.engine.memory.Region;
import io.coppice.engine.threads.WorkProfile;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Which node indexes exist and which of them are free.
 *
 * <p>The collector's marks double as the free map: a node without a mark is free until the block that it lies in is
 * claimed. Blocks are claimed once between collections and in address order, so nodes made together lie together.
 * Apart from the claims, everything here changes only while threads are stopped.
 */
public final class NodeSpace {
    static final int BLOCK_NODES = 256;
    public static final int GRANULE_NODES = 1024;
    public static final int MAX_NODES = (1 << 30) - TaggedNames.TAGGED_CODES;

    private static final int MIN_RUNS = 1 << 10;
    private static final int MAX_BLOCKS_IN_RUN = 16;
    private static final int BLOCK_WORDS = BLOCK_NODES / Long.SIZE;
    private static final int GRANULE_WORDS = GRANULE_NODES / Long.SIZE;

    private final Granules granules;
    private final EdgeNames names = EdgeNames.create();

    /** The place of the next block in the order of claims. */
    private final AtomicInteger nextPlace = new AtomicInteger();

    /** How many more nodes may be claimed before the next collection. */
    private final AtomicLong allowance = new AtomicLong(Long.MAX_VALUE);

    // Claims start at a block, go round through the blocks that there were then, and go on with those added since.
    private int firstBlock;
    private int blocksInRound;

    private MarkBits marks;

    /** The second set of marks, once a collection in steps has needed it. */
    private @Nullable MarkBits nextMarks;

    /** Where the nodes of claimed blocks get marks, while the collector has to tell them from free ones. */
    private @Nullable MarkBits marksOfClaims;

    public NodeSpace(Region nodeRegion, Region markRegion) {
        this.granules = new Granules(nodeRegion);
        this.marks = new MarkBits(markRegion);
    }

    /** One more than the highest node index. */
    public int span() {
        return granules.count() * GRANULE_NODES;
    }

    /** The number of nodes that there is memory for. */
    public int capacity() {
        return granules.capacity();
    }

    public long chargedBytes() {
        MarkBits second = nextMarks;
        return granules.chargedBytes()
                + marks.region().chargedBytes()
                + (second == null ? 0 : second.region().chargedBytes());
    }

    public EdgeNames names() {
        return names;
    }

    public MarkBits marks() {
        return marks;
    }

    /** Takes on a second set of marks, which from now on grows and shrinks with the first. */
    public boolean tryAddMarks(MarkBits second) {
        nextMarks = second.tryCover(span()) ? second : null;
        return nextMarks != null;
    }

    /** Makes the second set of marks the map of free nodes, and returns the first, which takes its place. */
    public MarkBits exchangeMarks(MarkBits second) {
        MarkBits first = marks;
        nextMarks = first;
        marks = second;
        return first;
    }

    /** Gives back the memory of the second set of marks. */
    public void dropSecondMarks() {
        if (nextMarks != null) {
            nextMarks.tryCover(0);
        }
        nextMarks = null;
        marksOfClaims = null;
    }

    /** Has the free nodes of each block get marks as it is claimed, or ends that. */
    public void markClaimsIn(@Nullable MarkBits bits) {
        marksOfClaims = bits;
    }

    /** Makes every unmarked node claimable again, from the first on. Nodes claimed earlier must have been dropped. */
    public void restartClaims() {
        restartClaimsAt(0);
    }

    /** As {@link #restartClaims}. But nodes without a tag in their names are not reused before all other free ones. */
    public void resumeClaims() {
        int next = blockAt(nextPlace.get());
        boolean amongUntagged = next >= TaggedNames.TAGGED_NODES / BLOCK_NODES && next < blocks() && !isExhausted();
        restartClaimsAt(amongUntagged ? next : 0);
    }

    private void restartClaimsAt(int block) {
        firstBlock = block;
        blocksInRound = block == 0 ? 0 : blocks();
        nextPlace.set(0);
        allowance.set(Long.MAX_VALUE);
    }

    private int blocks() {
        return span() / BLOCK_NODES;
    }

    private int places() {
        return Math.max(blocksInRound, blocks());
    }

    private int blockAt(int place) {
        return place < blocksInRound ? (firstBlock + place) % blocksInRound : place;
    }

    /** Brings the next collection forward to when so many more nodes have been claimed. */
    public void allow(long nodes) {
        allowance.accumulateAndGet(nodes, Math::min);
    }

    /** Whether the next collection has been brought forward. */
    public boolean hasAllowance() {
        return allowance.get() < MAX_NODES;
    }

    /** Adds the free nodes of one more block to a reserve, if it has any. Returns false if it is time to collect. */
    public boolean claimBlock(NodeReserve reserve) {
        while (allowance.get() > 0 && (reserve.nextPlace < reserve.endPlace || claimRun(reserve))) {
            int block = blockAt(reserve.nextPlace++);
            if (block < blocks() && !granules.isRetired(block / (GRANULE_NODES / BLOCK_NODES))) {
                int added = addFreeNodes(block, reserve);
                if (hasAllowance()) {
                    allowance.addAndGet(-added);
                }
                return true;
            }
        }
        return false;
    }

    /** In a large store a thread takes several blocks at once, so that threads seldom meet at the counter. */
    private boolean claimRun(NodeReserve reserve) {
        if (isExhausted()) {
            return false;
        }
        int length = Math.clamp(blocks() / MIN_RUNS, 1, MAX_BLOCKS_IN_RUN);
        WorkProfile.Count.CONTENDED_WRITES.add(1);
        reserve.nextPlace = nextPlace.getAndAdd(length);
        reserve.endPlace = Math.min(places(), reserve.nextPlace + length);
        return reserve.nextPlace < reserve.endPlace;
    }

    private int addFreeNodes(int block, NodeReserve reserve) {
        int added = 0;
        for (int word = block * BLOCK_WORDS; word < (block + 1) * BLOCK_WORDS; word++) {
            long free = ~marks.word(word);
            if (free != 0) {
                added += Long.bitCount(free);
                names.forget(word * Long.SIZE, free);
                if (marksOfClaims != null) {
                    marksOfClaims.markAll(word, free); // published with each node, by the CAS on its slot
                }
                reserve.addAll(word * Long.SIZE, free);
            }
        }
        return added;
    }

    /** Whether no block is left to claim. */
    public boolean isExhausted() {
        return nextPlace.get() >= places();
    }

    /** Grows to at least the wanted capacity, or as far as the budget lets it. */
    public void grow(int wanted) {
        if (granules.tryReinstate(wanted)) {
            extend(wanted - capacity());
        }
    }

    /** Adds up to so many nodes at the end, where they can be claimed even if all others have been. */
    public void extend(int nodes) {
        int more = Math.ceilDiv(nodes, GRANULE_NODES);
        while (more > 0 && !trySetGranules(granules.count() + more)) {
            more /= 2;
        }
    }

    /** Retires granules without marks, the highest first, while at least the wanted capacity remains. */
    public void shrink(int wanted) {
        shrink(wanted, 0, span());
    }

    /** As {@link #shrink(int)}, among a range of nodes that starts and ends with a granule. */
    public void shrink(int wanted, int fromNode, int toNode) {
        int spare = (capacity() - wanted) / GRANULE_NODES;
        int first = fromNode / GRANULE_NODES;
        for (int end = toNode / GRANULE_NODES; spare > 0 && end > first; ) {
            int start = end;
            while (end - start < spare && start > first && !granules.isRetired(start - 1) && isEmpty(start - 1)) {
                start--;
            }
            if (end == granules.count()) {
                trySetGranules(start);
            } else if (start < end) {
                granules.retire(start, end);
            }
            spare -= end - start;
            end = start - 1;
        }
    }

    private boolean isEmpty(int granule) {
        long any = 0;
        for (int word = granule * GRANULE_WORDS; word < (granule + 1) * GRANULE_WORDS; word++) {
            any |= marks.word(word);
        }
        return any == 0;
    }

    private boolean trySetGranules(int count) {
        if (tryCover(count) && granules.trySetCount(count)) {
            return true;
        }
        tryCover(granules.count());
        return false;
    }

    private boolean tryCover(int granuleCount) {
        int nodes = granuleCount * GRANULE_NODES;
        return marks.tryCover(nodes) && (nextMarks == null || nextMarks.tryCover(nodes));
    }
}
