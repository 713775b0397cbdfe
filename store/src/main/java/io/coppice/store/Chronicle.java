package io.coppice.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import net.openhft.chronicle.bytes.Bytes;

/**
 * The way into Chronicle Bytes, which left to itself changes the host's JVM as it loads. Only its buffers on the heap are
 * used: its mapped files need flags that open the JDK, and fail on a full disk without an {@code IOException}.
 */
final class Chronicle {
    /**
     * The system properties that Chronicle reads as it loads. Without the first it copies a {@code system.properties} from
     * the working folder, its parent or the class path into the JVM. Without the second it starts a thread for good.
     */
    private static final Map<String, String> SETTINGS =
            Map.of("system.properties", "META-INF/coppice/chronicle.properties", "background.releaser", "false");

    private static boolean loaded;

    private Chronicle() {}

    /** A growing buffer on the heap. */
    static Bytes<byte[]> newBuffer() {
        load();
        return Bytes.allocateElasticOnHeap();
    }

    /** The settings hold only meanwhile, and give way to those of a host that has its own. */
    private static synchronized void load() {
        if (loaded) {
            return;
        }
        Properties system = System.getProperties();
        Map<String, String> added = new HashMap<>(SETTINGS);
        added.keySet().removeIf(system::containsKey);
        try {
            system.putAll(added);
            Bytes.allocateElasticOnHeap().releaseLast();
            loaded = true;
        } finally {
            added.forEach(system::remove);
        }
    }
}
