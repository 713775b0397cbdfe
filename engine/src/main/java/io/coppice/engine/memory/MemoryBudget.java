package io.coppice.engine.memory;

import com.sun.management.OperatingSystemMXBean;
import io.coppice.spi.MemoryAccount;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A limit on off-heap memory, and the source of the regions that count against it. Engines may share one. A budget that
 * spills keeps its regions in files, and may commit more than the limit, which then bounds what is resident.
 */
public final class MemoryBudget implements MemoryAccount {
    /** More than the regions of an engine can hold together. */
    private static final long MAX_SPILLED_BYTES = 1L << 50;

    private static final int LIMIT_PER_OVERFLOW_BYTE = 8;
    private static final long MIN_OVERFLOW_BYTES = 8 << 20;

    private final long limit;
    private final boolean spills;
    private final boolean reservesAddresses;
    private final @Nullable Path directory;
    private @Nullable MemoryBudget whole;
    private final AtomicLong used = new AtomicLong();
    private final AtomicLong peak = new AtomicLong();
    private final Traffic traffic = new Traffic();

    /** Whether the latest attempt to commit memory was within the budget, and the system refused it. */
    private volatile boolean refusedBySystem;

    /** A budget of RAM. Where the system's calls for it are unknown, its regions are files in the temporary directory. */
    public MemoryBudget(long limit) {
        this(limit, true);
    }

    /** Without reserving, the regions on Linux take only as many addresses as they have ever committed. */
    public MemoryBudget(long limit, boolean reservesAddresses) {
        this(
                limit,
                false,
                reservesAddresses,
                AnonymousMapping.isAvailable() || WindowsMapping.isAvailable()
                        ? null
                        : Path.of(System.getProperty("java.io.tmpdir")));
    }

    private MemoryBudget(long limit, boolean spills, boolean reservesAddresses, @Nullable Path directory) {
        Memory.requireAccess();
        this.limit = limit;
        this.spills = spills;
        this.reservesAddresses = reservesAddresses;
        this.directory = directory;
    }

    public static MemoryBudget spillingTo(Path directory, long residentLimit) {
        FileMapping.removeLeftovers(directory);
        return new MemoryBudget(residentLimit, true, true, directory);
    }

    /** A budget of files, of which little is resident, for saving diagrams that leave no room in this one. */
    public MemoryBudget overflowTo(Path folder) {
        return spillingTo(folder, Math.max(MIN_OVERFLOW_BYTES, limit / LIMIT_PER_OVERFLOW_BYTE));
    }

    @Override
    public MemoryBudget part(long bytes) {
        MemoryBudget part = new MemoryBudget(bytes, false, reservesAddresses, directory);
        part.whole = this;
        return part;
    }

    /** Half of the memory of the machine, or of the container if there is one. */
    public static long defaultLimit() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize() / 2;
    }

    @Override
    public long limit() {
        return limit;
    }

    @Override
    public boolean spills() {
        return spills;
    }

    /** To be called at least once for a few hundred scattered accesses, by whoever may have touched spilled pages. */
    public void keepWithinLimit() {
        if (spills && used.get() > limit) {
            Evictor.standInIfLate();
        }
    }

    /** A bound on the committed bytes that are in memory now, which is a tight one while some are spilled. */
    public long maxResident() {
        return spills && used.get() > limit ? Math.min(limit, Evictor.residentBytes()) : Long.MAX_VALUE;
    }

    public Traffic traffic() {
        return traffic;
    }

    /** What may be committed. */
    long ceiling() {
        return spills ? MAX_SPILLED_BYTES : limit;
    }

    @Override
    public long used() {
        return used.get();
    }

    public long peak() {
        return peak.get();
    }

    @Override
    public long available() {
        long own = ceiling() - used.get();
        return whole == null ? own : Math.min(own, whole.available());
    }

    /** Reserves address space for up to {@code maxBytes}, or for all that may be committed if that is less. */
    public Region reserve(long maxBytes) {
        return reserve(maxBytes, false);
    }

    /** As {@link #reserve(long)}. A region that is {@code hashed} has no locality, and is the last to be spilled. */
    public Region reserve(long maxBytes, boolean hashed) {
        long bytes = Math.min(maxBytes, ceiling());
        Mapping mapping = directory == null ? mapRam(bytes) : new FileMapping(directory, bytes);
        try {
            if (spills && mapping instanceof FileMapping file) {
                Evictor.add(file, this, hashed);
            }
            return new Region(this, mapping, bytes);
        } catch (OutOfMemoryError heapIsFull) {
            mapping.close();
            throw heapIsFull;
        }
    }

    private Mapping mapRam(long bytes) {
        if (!AnonymousMapping.isAvailable()) {
            return new WindowsMapping(bytes);
        }
        return reservesAddresses ? new AnonymousMapping(bytes) : AnonymousMapping.growing(bytes);
    }

    @Override
    public OutOfRoomException exhaustedBy(String what) {
        String cause = "the memory limit of " + (wholeLimit() >> 20) + " MiB";
        if (spills || refusedBySystem) {
            cause = directory == null ? "the system" : "the disk of " + directory;
        }
        return new OutOfRoomException(cause + " has no room for " + what);
    }

    /** The limit that the user has set. */
    private long wholeLimit() {
        return whole == null ? limit : whole.wholeLimit();
    }

    /** Whether the latest attempt to grow a spill file has failed. */
    public boolean isDiskFull() {
        return spills && refusedBySystem;
    }

    void noteSystemAnswer(boolean granted) {
        refusedBySystem = !granted;
    }

    @Override
    public boolean tryCharge(long bytes) {
        long before;
        do {
            before = used.get();
            if (bytes > ceiling() - before) {
                return false;
            }
        } while (!used.compareAndSet(before, before + bytes));
        if (whole != null && !whole.tryCharge(bytes)) {
            used.addAndGet(-bytes);
            return false;
        }
        if (before + bytes > peak.get()) {
            peak.accumulateAndGet(before + bytes, Math::max);
        }
        if (before <= limit && before + bytes > limit) {
            Evictor.alert();
        }
        return true;
    }

    @Override
    public void refund(long bytes) {
        if (whole != null) {
            whole.refund(bytes);
        }
        used.addAndGet(-bytes);
    }
}
