package io.coppice.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChronicleTest {
    /** Prints what the first snapshot of a JVM adds to its properties and threads. */
    static final class Host {
        private Host() {}

        static void main() throws IOException {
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

    @Test
    void theFirstSnapshotLeavesTheHostAsItWas(@TempDir Path folder) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("system.properties"), "from.the.folder=yes\n");
        List<String> command = new ArrayList<>();
        command.add(ProcessHandle.current().info().command().orElseThrow());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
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
