package io.coppice.circuit.internal.sat;

import io.coppice.spi.Core;
import io.coppice.spi.MemoryAccount;

/**
 * What the SAT solvers of one method run under: the calling thread's limits, and the memory limit of a manager. Solvers
 * live on the Java heap, and their estimated sizes are charged to that limit until this is closed. For one thread.
 */
public final class SolverHost implements AutoCloseable {
    /** Several methods run at once, and the collector needs room too. */
    private static final long MAX_HEAP_BYTES = Runtime.getRuntime().maxMemory() / 6;

    private final Core core;
    private long charged;

    public SolverHost(Core core) {
        this.core = core;
    }

    public void checkLimits() {
        core.checkLimits();
    }

    /** Notes that a solver or its gates have grown or shrunk, and throws a {@link io.coppice.api.MemoryLimitException} if they do not fit. */
    public void resize(long change) {
        MemoryAccount memory = core.memory();
        if (change <= 0) {
            memory.refund(-change);
        } else if (charged + change > MAX_HEAP_BYTES) {
            throw core.memoryLimitReached("the Java heap has no room for a SAT solver");
        } else if (charged + change > memory.limit() || !memory.tryCharge(change)) {
            throw core.memoryLimitReached(
                    "the memory limit of " + (memory.limit() >> 20) + " MiB has no room for a SAT solver");
        }
        charged += change;
    }

    @Override
    public void close() {
        resize(-charged);
    }
}
