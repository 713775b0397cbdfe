package io.coppice.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.RandomCircuits;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A space that nobody closes leaves no folder. */
@Timeout(120)
class SpillFolderTest {
    @TempDir
    Path folder;

    enum Ending {
        RETURN,
        EXIT,
        SIGNAL
    }

    private static PartitionedBdd spillTo(Path parent) {
        Netlist netlist = RandomCircuits.multiplier(4, false);
        return Partitioner.builder()
                .windows(4)
                .build()
                .build(netlist, parent, netlist.outputs().get(3).literal())
                .getFirst();
    }

    /** Spills, says so, and ends with its standard input. One that waits for a signal goes on spilling. */
    static final class Host {
        private static final List<PartitionedBdd> KEPT = new ArrayList<>();

        private Host() {}

        public static void main(String[] arguments) throws IOException {
            KEPT.add(spillTo(Path.of(arguments[0])));
            System.out.println("spilled");
            System.in.read();
            switch (Ending.valueOf(arguments[1])) {
                case RETURN -> System.out.println(KEPT.size());
                case EXIT -> System.exit(0);
                case SIGNAL -> {
                    while (true) {
                        spillTo(Path.of(arguments[0]));
                        System.out.println("spilled");
                    }
                }
            }
        }
    }

    private List<String> entries() {
        return List.of(folder.toFile().list());
    }

    @ParameterizedTest
    @EnumSource
    void whenTheJvmEnds(Ending ending) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(ProcessHandle.current().info().command().orElseThrow());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Host.class.getName()));
        command.addAll(List.of(folder.toString(), ending.name()));
        Process host = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertEquals("spilled", host.inputReader().readLine());
            assertEquals(1, entries().size());
            host.getOutputStream().close();
            if (ending == Ending.SIGNAL) {
                assertEquals("spilled", host.inputReader().readLine());
                host.toHandle().destroy();
            }
            host.waitFor();
        } finally {
            host.destroyForcibly();
        }
        assertEquals(List.of(), entries());
    }

    @Test
    void whenItIsUnreachable() throws InterruptedException {
        assertEquals(4, spillTo(folder).space().windowCount());
        while (!entries().isEmpty()) {
            System.gc();
            Thread.sleep(10);
        }
    }
}
