package io.coppice.engine.store;

import io.coppice.engine.memory.Region;
import java.util.BitSet;
import org.agrona.BitUtil;

/**
 * The memory of the nodes, which is committed in granules. One without live nodes can be retired, however scattered the
 * survivors are, and a page that holds only retired granules goes back to the system. Changed only while threads are stopped.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // volatile is for the statistics
final class Granules {
    private static final int GRANULE_NODES = NodeSpace.GRANULE_NODES;
    private static final long GRANULE_BYTES = (long) GRANULE_NODES * NodeStore.NODE_BYTES;

    private final Region nodeRegion;
    private final BitSet retired = new BitSet();
    private int count;
    private volatile int capacity;

    Granules(Region nodeRegion) {
        this.nodeRegion = nodeRegion;
    }

    /** How many there are, the retired ones included. */
    int count() {
        return count;
    }

    /** The nodes of those that are not retired. */
    int capacity() {
        return capacity;
    }

    long chargedBytes() {
        return nodeRegion.chargedBytes();
    }

    boolean isRetired(int granule) {
        return retired.get(granule);
    }

    /** Adds granules at the end, or takes some from there that are not retired. */
    boolean trySetCount(int newCount) {
        if (!nodeRegion.tryResize(newCount * GRANULE_BYTES)) {
            return false;
        }
        capacity += (newCount - count) * GRANULE_NODES;
        count = newCount;
        return true;
    }

    /** Brings retired granules back until the capacity is reached or none is left. Returns false if memory ran out. */
    boolean tryReinstate(int wantedCapacity) {
        for (int granule = retired.nextSetBit(0); granule >= 0 && capacity < wantedCapacity; ) {
            long holeBytes = endOfHole(granule + 1) - startOfHole(granule);
            if (holeBytes > 0 && !nodeRegion.tryFillHole(holeBytes)) {
                return false;
            }
            retired.clear(granule);
            capacity += GRANULE_NODES;
            granule = retired.nextSetBit(granule);
        }
        return true;
    }

    void retire(int start, int end) {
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
}
