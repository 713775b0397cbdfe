package io.coppice.dsd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.memory.OutOfRoomException;
import io.coppice.engine.memory.Scratch;

/**
 * The off-heap memory of one decomposition. It is the scratch space of the calling thread, which workers draw on too,
 * since their own is dropped after each level. All of it is freed when the operation ends.
 */
final class Arena {
    private final Scratch scratch;

    Arena(Context owner) {
        scratch = owner.scratch;
    }

    /**
     * Returns the address of zeroed memory. If it does not fit at first, polls to make the engine give up what it can.
     */
    long allocate(Context context, long bytes) {
        long address;
        try {
            address = scratch.allocate(bytes);
        } catch (OutOfRoomException tight) {
            context.engine().collector().makeRoom(context);
            address = scratch.allocate(bytes);
        }
        Memory.zero(address, bytes);
        return address;
    }
}
