package io.coppice.engine;

import io.coppice.engine.cache.BinaryCache;
import io.coppice.engine.cache.ComputedCache;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.memory.Region;
import io.coppice.engine.store.NodeSpace;
import io.coppice.engine.store.UniqueTable;
import org.agrona.BitUtil;

/**
 * Reaches the sizes that {@link Sizing} wants by changes that are each short, for a collection in steps. It never takes memory
 * from the caches or makes the table denser for good, which is left to full collections. All threads are stopped.
 */
final class StepSizing {
    /** A collection that begins late adds one node for so many that there are. */
    private static final int NODES_PER_RESERVED_NODE = 8;

    /** The share of what the budget affords that the store takes, so that the next collection fits too. */
    private static final double SHARE_IN_STEPS = 0.95;

    private final Engine engine;
    private final Sizing sizing;
    private final MemoryBudget budget;
    private final NodeSpace space;
    private final Region table;

    StepSizing(Engine engine, Sizing sizing) {
        this.engine = engine;
        this.sizing = sizing;
        this.budget = engine.budget();
        this.space = engine.space();
        this.table = engine.uniqueTable().region();
    }

    /** Whether a store with so many nodes in use can double at its end, and leave the others their share. */
    boolean canGrowAround(int inUse) {
        return space.capacity() == space.span()
                && Math.min(inUse * Sizing.NODES_PER_LIVE_NODE, (double)
                                Math.min(sizing.comfortable(), affordableInSteps()))
                        >= 2.0 * space.capacity();
    }

    /** Adds the nodes that a collection in steps needs if it begins late. The table has room for them as it is. */
    void keepInReserve(int inUse) {
        int reserve = space.capacity() / NODES_PER_RESERVED_NODE;
        if (space.capacity() - inUse < reserve / 2) {
            int room = roomInTable(Math.min(space.capacity() + reserve, affordableInSteps()));
            space.extend(Math.min(room, engine.uniqueTable().maxSpan() - space.span()));
        }
    }

    /** Chooses the capacity that a collection in steps ends with, and commits the table for it. */
    int planCapacity(int live) {
        int capacity = space.capacity();
        long wanted = sizing.wantedFor(live, true);
        if (sizing.isWorthShrinkingTo(wanted, live)) {
            return (int) Math.max(wanted, Sizing.neededFor(live));
        }
        long target = sizing.isWorthGrowingTo(wanted) ? wanted : capacity;
        target = target < Sizing.neededFor(live) ? Sizing.neededFor(live) + live / 4 : target;
        target = Math.min(BitUtil.align(target, NodeSpace.GRANULE_NODES), affordableInSteps());
        long bytes = Sizing.tableBytes(target, Sizing.ROOMY_SLOTS);
        return target >= capacity && table.tryResize(Math.max(table.size(), bytes)) ? (int) target : capacity;
    }

    /** The size of the table for a planned capacity. It shrinks one collection after the nodes have. */
    int slotsFor(int plannedCapacity) {
        long roomy = Sizing.tableBytes(Math.max(plannedCapacity, space.capacity()), Sizing.ROOMY_SLOTS);
        return (int) ((table.size() > 2 * roomy ? roomy : table.size()) / UniqueTable.SLOT_BYTES);
    }

    void growWithinTable(int wanted) {
        space.grow(space.capacity() + roomInTable(wanted));
    }

    /** How many of the nodes up to a capacity can be added with the table as it is. Makes the binary cache exact for them. */
    private int roomInTable(long wanted) {
        long fitting = (long) (engine.uniqueTable().fewestSlots() / Sizing.DENSE_SLOTS);
        int more = (int) (Math.min(wanted, fitting) - space.capacity()) & -NodeSpace.GRANULE_NODES;
        BinaryCache cache = engine.binaryCache();
        int entries = cache.minEntries(Math.max(space.span(), space.capacity()) + Math.max(0, more));
        if (cache.entries() < entries) {
            cache.completeGrowth();
        }
        return more > 0 && (cache.entries() >= entries || cache.tryResize(entries)) ? more : 0;
    }

    /** Leaves room for the second marks and the marker's stack. */
    private long affordableInSteps() {
        long resident = (long) ((double) budget.limit() / Sizing.bytesPerNode(Sizing.ROOMY_SLOTS));
        long nodes = (long) (SHARE_IN_STEPS * (double) Math.min(resident, sizing.affordable(Sizing.ROOMY_SLOTS)));
        return Math.min(nodes, NodeSpace.MAX_NODES) & -NodeSpace.GRANULE_NODES;
    }

    /** Gives back a little of the memory that is surplus after a collection in steps, or returns false if none is. */
    boolean releaseSome() {
        if (table.shrinkTowards((long) engine.uniqueTable().slots() * UniqueTable.SLOT_BYTES)) {
            return true;
        }
        boolean hasShrunk = table.size() > 2 * Sizing.tableBytes(space.capacity(), Sizing.ROOMY_SLOTS);
        for (ComputedCache cache : engine.caches()) {
            if (cache.shrinkTowards(hasShrunk ? sizing.entriesWithin(cache, space.capacity()) : cache.entries())) {
                return true;
            }
        }
        for (Context context : engine.contexts()) {
            if (context.scratch.trimSome() || context.sideScratch.trimSome()) {
                return true;
            }
        }
        sizing.trimScratch(false); // begins the next period of their use
        return false;
    }
}
