package io.coppice.engine.memory;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how much of the spill files is resident. A daemon thread watches the process's mapped file pages, and takes
 * pieces of the files out of memory while there are too many. The kernel writes those out when it needs their room, and
 * maps them again on the next touch, so no other thread has to stop or know.
 *
 * <p>Linux counts the pages only by process, so all budgets that spill share one bound, the sum of their limits.
 * Elsewhere nothing is watched, and the system's own paging decides.
 */
final class Evictor {
    private static final String STATISTICS = "/proc/self/statm";

    /** The place, in that file, of the number of resident pages that belong to files. */
    private static final int FILE_PAGES_FIELD = 2;

    private static final long PIECE_BYTES = 2 << 20;
    private static final long BUSY_NANOS = TimeUnit.MICROSECONDS.toNanos(500);
    private static final long CALM_NANOS = TimeUnit.MILLISECONDS.toNanos(4);
    private static final long FULL_HEAP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Eviction goes on until this share of the bound is left. */
    private static final double LOW_WATER = 0.95;

    /** Hash tables are touched everywhere all the time, so they go only if they fill this share of the bound. */
    private static final double MAX_HASHED_SHARE = 0.75;

    private static final Evictor INSTANCE = new Evictor();

    // Guarded by this.
    private final List<Spill> spills = new ArrayList<>();
    private @Nullable Thread watcher;
    private long otherFileBytes;

    /** The position of the clock hand, in all files laid end to end. */
    private long hand;

    private final byte[] line = new byte[256];

    /** A file, and the budget that it belongs to. */
    private record Spill(FileMapping mapping, MemoryBudget budget, boolean hashed) {}

    private Evictor() {}

    static void add(FileMapping mapping, MemoryBudget budget, boolean hashed) {
        if (AnonymousMapping.isAvailable() && Posix.LINUX) {
            INSTANCE.register(new Spill(mapping, budget, hashed));
        }
    }

    /** Once this returns, the mapping's addresses are left alone. */
    static void remove(FileMapping mapping) {
        synchronized (INSTANCE) {
            for (int i = INSTANCE.spills.size() - 1; i >= 0; i--) { // allocates nothing, unlike removeIf
                if (INSTANCE.spills.get(i).mapping.equals(mapping)) {
                    INSTANCE.spills.remove(i);
                }
            }
        }
    }

    /** Tells that a budget has committed more than may be resident. */
    static void alert() {
        synchronized (INSTANCE) {
            LockSupport.unpark(INSTANCE.watcher);
        }
    }

    private synchronized void register(Spill spill) {
        if (watcher == null) {
            try {
                RandomAccessFile statistics = new RandomAccessFile(STATISTICS, "r");
                otherFileBytes = residentFileBytes(statistics);
                watcher = Thread.ofPlatform()
                        .name("coppice-evictor")
                        .daemon()
                        .inheritInheritableThreadLocals(false)
                        .start(() -> watch(statistics));
            } catch (IOException noStatistics) {
                return;
            }
        }
        spills.add(spill);
    }

    private void watch(RandomAccessFile statistics) {
        try (statistics) {
            long pause = BUSY_NANOS;
            while (hasSpills()) {
                try {
                    if (mayOverflow()) {
                        pause = evictSurplus(statistics) ? BUSY_NANOS : Math.min(pause + pause / 8, CALM_NANOS);
                        LockSupport.parkNanos(pause);
                    } else {
                        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(10));
                    }
                } catch (OutOfMemoryError heapIsFull) {
                    LockSupport.parkNanos(FULL_HEAP_NANOS);
                }
            }
        } catch (IOException unreadable) {
            // The system's own paging takes over.
        }
    }

    private synchronized boolean hasSpills() {
        if (spills.isEmpty()) {
            watcher = null;
        }
        return !spills.isEmpty();
    }

    private synchronized boolean mayOverflow() {
        return spills.stream().anyMatch(spill -> spill.budget.used() > spill.budget.limit());
    }

    /** Returns whether there was any. */
    private synchronized boolean evictSurplus(RandomAccessFile statistics) throws IOException {
        double bound = spills.stream()
                .map(Spill::budget)
                .distinct()
                .mapToDouble(MemoryBudget::limit)
                .sum();
        if ((double) (residentFileBytes(statistics) - otherFileBytes) <= bound) {
            return false;
        }
        List<Spill> hashed = spills.stream().filter(Spill::hashed).toList();
        boolean sparesHashed = (double) bytesOf(hashed) <= MAX_HASHED_SHARE * bound;
        List<Spill> victims =
                spills.stream().filter(spill -> !(sparesHashed && spill.hashed)).toList();
        long total = bytesOf(victims);
        for (long swept = 0; swept < total; swept += PIECE_BYTES) {
            hand = (hand + PIECE_BYTES) % total;
            evictPiece(victims, hand);
            if ((double) (residentFileBytes(statistics) - otherFileBytes) <= LOW_WATER * bound) {
                break;
            }
        }
        return true;
    }

    private static long bytesOf(List<Spill> files) {
        return files.stream().mapToLong(spill -> piecesOf(spill) * PIECE_BYTES).sum();
    }

    private static long piecesOf(Spill spill) {
        return Math.ceilDiv(spill.mapping.backedBytes(), PIECE_BYTES);
    }

    private static void evictPiece(List<Spill> files, long position) {
        long piece = position / PIECE_BYTES;
        for (Spill spill : files) {
            long pieces = piecesOf(spill);
            if (piece < pieces) {
                spill.mapping.evict(piece * PIECE_BYTES, PIECE_BYTES);
                return;
            }
            piece -= pieces;
        }
    }

    private long residentFileBytes(RandomAccessFile statistics) throws IOException {
        statistics.seek(0);
        int length = Math.max(0, statistics.read(line));
        String[] fields = new String(line, 0, length, StandardCharsets.US_ASCII).split(" ", -1);
        if (fields.length <= FILE_PAGES_FIELD) {
            throw new IOException(STATISTICS + " has too few fields");
        }
        return Long.parseLong(fields[FILE_PAGES_FIELD]) * Posix.PAGE_BYTES;
    }
}
