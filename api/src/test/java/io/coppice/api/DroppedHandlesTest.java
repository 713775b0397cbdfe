package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that drops its handles, in a JVM whose young generation it would never fill by itself. */
class DroppedHandlesTest {
    private static final String IGNORING = "-XX:+DisableExplicitGC";

    private static String outputOf(Path folder, String fate, int mebibytes, String... flags)
            throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(List.of("-Xms256m", "-Xmx256m", "-Dfate=" + fate, "-Dmib=" + mebibytes));
        all.addAll(List.of(flags));
        return ChildJvm.outputOf(Program.class, folder, all.toArray(new String[0]))
                .strip();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC"})
    void theyAreNoticedBeforeTheStoreGrows(String collector, @TempDir Path folder)
            throws IOException, InterruptedException {
        assertEquals("small store, JVM has collected", outputOf(folder, "dropped", 1024, collector, IGNORING));
    }

    @Test
    void theyAreNoticedAtASmallLimit(@TempDir Path folder) throws IOException, InterruptedException {
        assertEquals("small store, JVM has collected", outputOf(folder, "dropped", 1, IGNORING));
    }

    @Test
    void aProgramThatClosesThemIsLeftAlone(@TempDir Path folder) throws IOException, InterruptedException {
        assertEquals("small store, JVM has not collected", outputOf(folder, "closed", 1024, "-Xmn128m"));
    }

    @Test
    void theHeapOfAJvmThatNeverCollectsIsNotFilled(@TempDir Path folder) throws IOException, InterruptedException {
        String output = outputOf(folder, "dropped", 1024, "-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC");
        assertTrue(output.endsWith("large store, JVM has not collected"), output);
    }

    @Test
    void theMessageAtTheLimitNamesThemOnlyWhereTheJvmWillNotTell(@TempDir Path folder)
            throws IOException, InterruptedException {
        String unsure = outputOf(folder, "kept", 4, IGNORING);
        assertTrue(unsure.contains("not closed") && unsure.contains(IGNORING), unsure);
        String sure = outputOf(folder, "kept", 4);
        assertTrue(sure.startsWith("the memory limit of 4 MiB"), sure);
        assertFalse(sure.contains("closed"), sure);
    }

    /** Makes six million nodes in cubes of 256 variables, with a handle for each. */
    static final class Program {
        public static void main(String[] arguments) {
            String fate = System.getProperty("fate");
            int[] variables = IntStream.range(0, 256).toArray();
            boolean[] values = new boolean[variables.length];
            Random random = new Random(1);
            List<Bdd> kept = new ArrayList<>();
            try (BddManager manager =
                    BddManager.builder().memoryLimit(Long.getLong("mib") << 20).build()) {
                manager.addVariables(variables.length);
                while (manager.engine.createdNodes() < 6_000_000) {
                    IntStream.of(variables).forEach(variable -> values[variable] = random.nextBoolean());
                    Bdd cube = manager.cube(variables, values);
                    if (fate.equals("closed")) {
                        cube.close();
                    } else if (fate.equals("kept")) {
                        kept.add(cube);
                    }
                }
                boolean hasCollected = ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                        .anyMatch(count -> count > 0);
                System.out.println((manager.statistics().bytes().peak() < 16 << 20 ? "small" : "large")
                        + " store, JVM has " + (hasCollected ? "collected" : "not collected"));
            } catch (MemoryLimitException full) {
                System.out.println(full.getMessage() + "; kept " + kept.size());
            }
        }
    }
}
