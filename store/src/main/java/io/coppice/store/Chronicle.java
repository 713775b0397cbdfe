package io.coppice.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import net.openhft.chronicle.bytes.Bytes;

/**
 * The way into Chronicle Bytes. It fails obscurely unless the JVM lets it into the JDK, and left to itself it changes the
 * host's JVM as it loads.
 */
final class Chronicle {
    private static final List<String> OPENED = List.of("java.lang", "java.lang.reflect", "sun.nio.ch");
    private static final String EXPORTED = "jdk.internal.ref";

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
        requireFlags();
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

    static void requireFlags() {
        Module jdk = Object.class.getModule();
        Module core = net.openhft.chronicle.core.Jvm.class.getModule(); // naming the class does not initialise it
        if (!OPENED.stream().allMatch(name -> jdk.isOpen(name, core)) || !jdk.isExported(EXPORTED, core)) {
            String target = core.isNamed()
                    ? core.getName() + "," + Bytes.class.getModule().getName()
                    : "ALL-UNNAMED";
            StringBuilder flags = new StringBuilder();
            OPENED.forEach(name -> flags.append(" --add-opens=java.base/" + name + "=" + target));
            throw new IllegalStateException(
                    "Snapshots use Chronicle Bytes, which needs the JVM to be started with" + flags
                            + " --add-exports=java.base/" + EXPORTED + "=" + target
                            + " (--enable-native-access=" + target
                            + " --sun-misc-unsafe-memory-access=allow silence its warnings)");
        }
    }
}
