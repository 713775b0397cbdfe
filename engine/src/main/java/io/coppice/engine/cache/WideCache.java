package io.coppice.engine.cache;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.Region;
import io.coppice.engine.store.Edges;
import io.coppice.engine.store.Hashing;
import java.util.function.IntPredicate;

/**
 * The cache for operations with up to three edges and a 64-bit name. Each entry has a version that is odd while it is
 * written. A writer that finds it odd, or loses the race to make it odd, gives up; a reader that sees it change misses.
 *
 * <pre>
 * byte 0          8           16    20    24    28       32
 *      | version  | operation |  f  |  g  |  h  | result |      operation 0 is an empty entry
 * </pre>
 */
public final class WideCache extends ComputedCache {
    private static final int ENTRY_BYTES = 32;
    private static final int OPERATION_OFFSET = 8;
    private static final int FG_OFFSET = 16;
    private static final int H_RESULT_OFFSET = 24;

    private final Recomputation recomputation = new Recomputation();

    public WideCache(Region region) {
        super(region, ENTRY_BYTES);
    }

    private static int hash(long operation, long fg, int h) {
        return (int) (Hashing.mix(fg + (Long.rotateLeft(operation, Integer.SIZE) + h) * Hashing.GOLDEN)
                >>> Integer.SIZE);
    }

    /** Returns the result, or {@link Edges#NONE}. Operands that the operation lacks are {@link Edges#FALSE}. */
    public int get(long operation, int f, int g, int h) {
        long fg = Memory.pair(f, g);
        long entry = Memory.element(base, hash(operation, fg, h) & mask, ENTRY_BYTES);
        // Acquire on the version keeps the fields after it; acquire on the last field keeps all before the recheck.
        long version = Memory.getLongAcquire(entry);
        if (Memory.getLong(entry + FG_OFFSET) != fg || Memory.getLong(entry + OPERATION_OFFSET) != operation) {
            return Edges.NONE;
        }
        long hResult = Memory.getLongAcquire(entry + H_RESULT_OFFSET);
        boolean whole = (version & 1) == 0 && Memory.getLong(entry) == version;
        return whole && Memory.first(hResult) == h ? Memory.second(hResult) : Edges.NONE;
    }

    public void put(long operation, int f, int g, int h, int result) {
        long fg = Memory.pair(f, g);
        int hash = hash(operation, fg, h);
        long entry = Memory.element(base, hash & mask, ENTRY_BYTES);
        // A key that is there already was computed by two threads at once, which no larger cache would prevent.
        if (Recomputation.isSampled(hash, mask) && get(operation, f, g, h) == Edges.NONE) {
            recomputation.note(hash(~operation, fg, h));
        }
        long version = Memory.getLong(entry) & ~1L;
        if (Memory.compareAndSetLong(entry, version, version + 1)) {
            // Release keeps the odd version before the fields, and then the fields before the even version.
            Memory.putLongRelease(entry + OPERATION_OFFSET, operation);
            Memory.putLong(entry + FG_OFFSET, fg);
            Memory.putLong(entry + H_RESULT_OFFSET, Memory.pair(h, result));
            Memory.putLongRelease(entry, version + 2);
        }
    }

    /** Whether many of the latest results had been computed before. A verdict is given once, to whoever asks first. */
    public boolean losesResults() {
        return recomputation.isHigh();
    }

    @Override
    int slotUnder(int slot, int newMask) {
        long entry = addressOf(slot);
        long operation = Memory.getLong(entry + OPERATION_OFFSET);
        int h = Memory.first(Memory.getLong(entry + H_RESULT_OFFSET));
        return operation == 0 ? -1 : hash(operation, Memory.getLong(entry + FG_OFFSET), h) & newMask;
    }

    private boolean isWhole(int slot) {
        return (Memory.getLong(addressOf(slot)) & 1) == 0 && Memory.getLong(addressOf(slot) + OPERATION_OFFSET) != 0;
    }

    @Override
    public boolean nodesSatisfy(int slot, IntPredicate test) {
        long entry = addressOf(slot);
        for (int offset = FG_OFFSET; offset < ENTRY_BYTES; offset += Integer.BYTES) {
            if (!test.test(Edges.node(Memory.getInt(entry + offset)))) {
                return false;
            }
        }
        return isWhole(slot);
    }

    @Override
    public int minEntries(int span) {
        return 1;
    }
}
