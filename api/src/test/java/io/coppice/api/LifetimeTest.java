package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Stress;
import io.coppice.engine.Truth;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Many handles, threads and managers, and what they leave behind. */
@Timeout(300)
class LifetimeTest {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** The minterms of some variables. */
    private static List<Bdd> minterms(BddManager manager, int from, int count) {
        List<Bdd> minterms = List.of(manager.constant(true));
        for (int variable = from + count - 1; variable >= from; variable--) {
            Bdd high = manager.variable(variable);
            List<Bdd> longer = new ArrayList<>();
            for (Bdd below : minterms) {
                longer.add(below.andNot(high));
                longer.add(below.and(high));
            }
            minterms = longer;
        }
        return minterms;
    }

    @Test
    void twoMillionLiveHandlesSurviveACollection() {
        try (BddManager manager = BddManager.create()) {
            List<Bdd> minterms = minterms(manager, 0, 21);
            manager.collectGarbage();
            assertTrue(manager.statistics().liveHandles() >= 1 << 21);
            assertEquals((1 << 22) - 3, manager.nodeCount(minterms));
            assertTrue(manager.statistics().nodes().live() >= (1 << 22) - 3);
            minterms(manager, 21, 14);
            for (int row = 0; row < 1 << 21; row += 97) {
                assertEquals(Truth.model(row), minterms.get(row).anyModel().orElseThrow());
            }
        }
    }

    @Test
    void tenMillionDroppedHandlesDoNotExhaustASmallLimit() {
        try (BddManager manager = BddManager.builder().memoryLimit(64L << 20).build()) {
            List<Bdd> tops = ModelsTest.variables(manager, 0, 2500);
            List<Bdd> below = minterms(manager, 2500, 12);
            for (Bdd top : tops) {
                below.forEach(top::and);
            }
            Statistics statistics = manager.statistics();
            assertTrue(statistics.nodes().created() > 10_000_000, "each handle had a node of its own");
            assertTrue(statistics.bytes().peak() <= 64L << 20);
        }
    }

    @Test
    void shortLivedVirtualThreadsLeaveNothingBehind() throws Exception {
        try (BddManager manager = BddManager.builder().threads(4).build()) {
            manager.addVariables(7);
            Random random = new Random(1);
            List<Future<?>> results = new ArrayList<>();
            try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
                for (int i = 0; i < 10_000; i++) {
                    Truth table = Truth.random(5 + i % 3, random);
                    results.add(threads.submit(() -> {
                        try (Bdd f = TruthTables.build(manager, table)) {
                            assertEquals(
                                    BigInteger.valueOf(table.ones().cardinality())
                                            .shiftLeft(7 - table.variables()),
                                    f.satCount());
                        }
                    }));
                }
            }
            for (Future<?> result : results) {
                result.get();
            }
            manager.collectGarbage();
            Statistics statistics = manager.statistics();
            assertEquals(0, statistics.nodes().live());
            assertEquals(0, statistics.liveHandles());
            assertTrue(statistics.bytes().total() < 8 << 20, statistics.toString());
            InvariantChecker.check(manager.engine);
        }
    }

    @Test
    void threadsThatDeclareTheSameNamesAgree() {
        try (BddManager manager = BddManager.create()) {
            IntStream.range(0, 40_000)
                    .parallel()
                    .forEach(i -> assertEquals(
                            "v" + i % 5000,
                            manager.nameOf(manager.variable("v" + i % 5000).topVariable())));
            assertEquals(5000, manager.variableCount());
        }
    }

    @Test
    void aMillionVariablesCanBeAddedOneByOne() {
        try (BddManager manager = BddManager.create()) {
            IntStream.range(0, 1_000_000).forEach(v -> assertEquals(v, manager.addVariables(1)));
            assertEquals(
                    BigInteger.TWO.pow(999_998),
                    manager.variable(0).and(manager.variable(999_999)).satCount());
        }
    }

    private static List<Thread> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("coppice-worker"))
                .toList();
    }

    private static long workerCpuNanos(List<Thread> workers) {
        return workers.stream()
                .mapToLong(thread -> THREADS.getThreadCpuTime(thread.threadId()))
                .sum();
    }

    @Test
    void afterLargeWorkIdleWorkersUseNoCpu() throws InterruptedException {
        Stress.endWarmUp();
        try (BddManager manager = BddManager.builder().threads(4).build()) {
            int width = 15;
            Bdd equal = BitVector.named(manager, "a", width).equalTo(BitVector.named(manager, "b", width));
            VariableSet lowest = manager.variableSet(2 * width - 1);
            assertEquals(BigInteger.TWO.pow(width + 1), equal.exists(lowest).satCount());
            List<Thread> workers = workers();
            assertFalse(workers.isEmpty());
            long before;
            do { // ends with the first stretch of time in which no worker ran
                before = workerCpuNanos(workers);
                Thread.sleep(Duration.ofMillis(300));
            } while (workerCpuNanos(workers) != before);
            workers.forEach(worker -> assertTrue(worker.isDaemon() && worker.getState() != Thread.State.RUNNABLE));
        }
    }

    private static void useSmallManagers(int count) {
        for (int i = 0; i < count; i++) {
            try (BddManager manager = BddManager.create()) {
                assertEquals(
                        BigInteger.ONE,
                        manager.variable("a").and(manager.variable("b")).satCount());
            }
        }
    }

    private static long kibibytes(Path status, String key) throws IOException {
        String line = Files.readAllLines(status).stream()
                .filter(each -> each.startsWith(key))
                .findFirst()
                .orElseThrow();
        return Long.parseLong(line.replaceAll("\\D", ""));
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Test
    void tenThousandManagersLeaveMemoryAndThreadsFlat() throws IOException {
        Path status = Path.of("/proc/self/status");
        assumeTrue(Files.exists(status));
        useSmallManagers(200);
        long heap = heapInUse();
        long addressSpace = kibibytes(status, "VmSize");
        long threads = THREADS.getTotalStartedThreadCount();
        useSmallManagers(10_000);
        assertTrue(THREADS.getTotalStartedThreadCount() - threads < 3);
        assertTrue(heapInUse() - heap < 1 << 20);
        // One leaked arena a manager would be terabytes; the JVM's own threads and heaps come and go.
        assertTrue(kibibytes(status, "VmSize") - addressSpace < 1 << 20);
    }

    @Test
    void aForgottenManagerIsClosed() throws InterruptedException {
        var engine = BddManager.create().variable(0).manager().engine;
        while (!engine.isClosed() || engine.budget().used() > 0) {
            System.gc();
            Thread.sleep(Duration.ofMillis(10));
        }
        assertThrows(IllegalStateException.class, engine::enter);
    }
}
