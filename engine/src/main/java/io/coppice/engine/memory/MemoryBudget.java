package io.coppice.engine.memory;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A limit on committed off-heap bytes, and the source of the regions that count against it. Engines may share one. */
public final class MemoryBudget {
    private final long limit;
    private final @Nullable Path backingDirectory;
    private final AtomicLong used = new AtomicLong();
    private final AtomicLong peak = new AtomicLong();

    /** A budget of RAM. Where {@code mmap} cannot be linked, its regions are files in the temporary directory. */
    public MemoryBudget(long limit) {
        this(limit, AnonymousMapping.isAvailable() ? null : Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** A budget whose regions are files in the given directory, if there is one. */
    public MemoryBudget(long limit, @Nullable Path backingDirectory) {
        Memory.requireAccess();
        this.limit = limit;
        this.backingDirectory = backingDirectory;
    }

    /** Half of the memory of the machine, or of the container if there is one. */
    public static long defaultLimit() {
        return Machine.MEMORY_BYTES / 2;
    }

    public long limit() {
        return limit;
    }

    public long used() {
        return used.get();
    }

    public long peak() {
        return peak.get();
    }

    public long available() {
        return limit - used.get();
    }

    /** Reserves address space for up to {@code maxBytes}, or for the limit if that is less. Commits nothing. */
    public Region reserve(long maxBytes) {
        long bytes = Math.min(maxBytes, limit);
        Mapping mapping =
                backingDirectory == null ? new AnonymousMapping(bytes) : new FileMapping(backingDirectory, bytes);
        return new Region(this, mapping, bytes);
    }

    /** The failure to report when {@code what} does not fit. */
    public OutOfRoomException exhaustedBy(String what) {
        return new OutOfRoomException("the memory limit of " + (limit >> 20) + " MiB has no room for " + what);
    }

    boolean tryCharge(long bytes) {
        long before;
        do {
            before = used.get();
            if (bytes > limit - before) {
                return false;
            }
        } while (!used.compareAndSet(before, before + bytes));
        if (before + bytes > peak.get()) {
            peak.accumulateAndGet(before + bytes, Math::max);
        }
        return true;
    }

    void refund(long bytes) {
        used.addAndGet(-bytes);
    }

    /** Loaded only when a default is asked for. */
    private static final class Machine {
        static final long MEMORY_BYTES =
                ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
    }
}
