package io.coppice.engine.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The open regions, kept only while assertions are on, so that a stray address fails a test and not the JVM. */
final class LiveRegions {
    private static final int GRANULE_SHIFT = 21;
    private static final int RECENT_SLOTS = 1 << 12;

    /** Racy on purpose: a stale entry only sends the lookup to the list. */
    private static final @Nullable Region[] RECENT = new Region[RECENT_SLOTS];

    // Guarded by the class. Only adding allocates, so the checks cannot make a pause fail.
    private static Region[] byAddress = new Region[0];
    private static int count;

    private LiveRegions() {}

    static synchronized boolean add(Region region) {
        if (count == byAddress.length) {
            byAddress = Arrays.copyOf(byAddress, 2 * count + 1);
        }
        int at = countUpTo(region.address());
        System.arraycopy(byAddress, at, byAddress, at + 1, count++ - at);
        byAddress[at] = region;
        return at == 0 || byAddress[at - 1].address() != region.address();
    }

    static synchronized boolean remove(Region region) {
        int after = countUpTo(region.address());
        if (after == 0 || byAddress[after - 1].address() != region.address()) {
            return false;
        }
        System.arraycopy(byAddress, after, byAddress, after - 1, count-- - after);
        return true;
    }

    /** How many regions start at or below an address. */
    private static int countUpTo(long address) {
        int low = 0;
        for (int high = count; low < high; ) {
            int middle = (low + high) >>> 1;
            if (byAddress[middle].address() <= address) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    static boolean cover(long address, long bytes) {
        int slot = Long.hashCode((address >>> GRANULE_SHIFT) * 0x9E3779B97F4A7C15L) & (RECENT_SLOTS - 1);
        Region recent = RECENT[slot];
        return (recent != null && recent.covers(address, bytes)) || lookUp(slot, address, bytes);
    }

    private static synchronized boolean lookUp(int slot, long address, long bytes) {
        int after = countUpTo(address);
        if (after == 0) {
            return false;
        }
        RECENT[slot] = byAddress[after - 1];
        return byAddress[after - 1].covers(address, bytes);
    }
}
