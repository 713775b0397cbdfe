package io.coppice.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChronicleTest {
    /** The flags that the manual of 0.1.0 asks for. */
    private static final String OPENING_FLAGS = "--add-opens=java.base/java.lang=ALL-UNNAMED"
            + " --add-opens=java.base/java.lang.reflect=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED"
            + " --add-exports=java.base/jdk.internal.ref=ALL-UNNAMED";

    /** Prints what the first snapshot of a JVM adds to its properties and threads. */
    static final class Host {
        private Host() {}

        public static void main(String[] arguments) throws IOException {
            try (BddManager manager = BddManager.builder().threads(1).build()) {
                List<NamedFunction> functions = List.of(new NamedFunction("f", manager.variable(0)));
                Set<String> before = propertiesAndThreads();
                Snapshots.save(Path.of("first"), manager, functions);
                Snapshots.load(Path.of("first"), manager);
                Set<String> added = propertiesAndThreads();
                added.removeAll(before);
                System.out.print(added);
            }
        }

        private static Set<String> propertiesAndThreads() {
            Set<String> state = new TreeSet<>();
            System.getProperties().forEach((key, value) -> state.add(key + "=" + value));
            Thread.getAllStackTraces().keySet().forEach(thread -> state.add(thread.getName()));
            return state;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--enable-native-access=ALL-UNNAMED", "--enable-native-access=ALL-UNNAMED " + OPENING_FLAGS})
    void theFirstSnapshotNeedsNoFlagAndLeavesTheHostAsItWas(String flags, @TempDir Path folder)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("system.properties"), "from.the.folder=yes\n");
        List<String> command = new ArrayList<>();
        command.add(ProcessHandle.current().info().command().orElseThrow());
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Host.class.getName()));
        Path errors = folder.resolve("errors");
        Process host = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String added = new String(host.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, host.waitFor(), Files.readString(errors));
        assertEquals("[]", added);
    }
}
