package io.coppice.store;

import java.util.List;
import net.openhft.chronicle.bytes.Bytes;

/** The way into Chronicle Bytes, which fails obscurely unless the JVM lets it into the JDK. */
final class Chronicle {
    private static final List<String> OPENED = List.of("java.lang", "java.lang.reflect", "sun.nio.ch");
    private static final String EXPORTED = "jdk.internal.ref";

    private Chronicle() {}

    /** A growing buffer on the heap. */
    static Bytes<byte[]> newBuffer() {
        requireFlags();
        return Bytes.allocateElasticOnHeap();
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
