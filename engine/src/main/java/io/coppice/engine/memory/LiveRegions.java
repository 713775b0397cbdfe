package io.coppice.engine.memory;

import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The open regions, kept only while assertions are on, so that a stray address fails a test and not the JVM. */
final class LiveRegions {
    private static final int GRANULE_SHIFT = 21;
    private static final int RECENT_SLOTS = 1 << 12;

    private static final ConcurrentSkipListMap<Long, Region> BY_ADDRESS = new ConcurrentSkipListMap<>();

    /** Racy on purpose: a stale entry only sends the lookup to the map. */
    private static final @Nullable Region[] RECENT = new Region[RECENT_SLOTS];

    private LiveRegions() {}

    static boolean add(Region region) {
        return BY_ADDRESS.put(region.address(), region) == null;
    }

    static boolean remove(Region region) {
        return BY_ADDRESS.remove(region.address()) != null;
    }

    static boolean cover(long address, long bytes) {
        int slot = Long.hashCode((address >>> GRANULE_SHIFT) * 0x9E3779B97F4A7C15L) & (RECENT_SLOTS - 1);
        Region recent = RECENT[slot];
        return (recent != null && recent.covers(address, bytes)) || lookUp(slot, address, bytes);
    }

    private static boolean lookUp(int slot, long address, long bytes) {
        var entry = BY_ADDRESS.floorEntry(address);
        if (entry == null) {
            return false;
        }
        RECENT[slot] = entry.getValue();
        return entry.getValue().covers(address, bytes);
    }
}
