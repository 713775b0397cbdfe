package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.Context;
import io.coppice.engine.EngineHooks;
import io.coppice.engine.StopTheWorld;
import io.coppice.engine.Threads;
import io.coppice.engine.WithEngineHooks;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The memory limit, failing allocations, spilling and closing. */
@Timeout(900)
class EngineLimitsTest {
    private static final int FULL_ROUNDS = 100;

    /** Set it to {@link #FULL_ROUNDS} for the full run, which also has twice the memory to fill. */
    private static final int LIMIT_ROUNDS = Integer.getInteger("coppice.limitRounds", 2);

    private static final int VARIABLES = 10;
    private static final int[] EVEN = {0, 2, 4, 6, 8};
    private static final int[] ODD = {1, 3, 5, 7, 9};

    private static final Map<String, BiFunction<Bdd, Bdd, Object>> OPERATIONS = Map.ofEntries(
            Map.entry("and", Bdd::and),
            Map.entry("xor", Bdd::xor),
            Map.entry("ite", (f, g) -> f.ite(g, f.manager().variable(9))),
            Map.entry("andAll", (f, g) -> f.manager().andAll(f, g, f.manager().variable(9))),
            Map.entry("exists", (f, unused) -> f.exists(f.manager().variableSet(7))),
            Map.entry("xorQuantify", (f, unused) -> f.xorQuantify(f.manager().variableSet(3, 7))),
            Map.entry("andExists", (f, g) -> f.andExists(g, f.manager().variableSet(8))),
            Map.entry("image", (f, g) -> f.image(g, VariablePairs.of(f.manager(), new int[] {8}, new int[] {9}))),
            Map.entry("preImage", (f, g) -> f.preImage(g, VariablePairs.of(f.manager(), new int[] {0}, new int[] {9}))),
            Map.entry("constrain", Bdd::constrain),
            Map.entry("restrict", Bdd::restrict),
            Map.entry("compose", (f, g) -> f.compose(5, g)),
            Map.entry("rename", (f, unused) -> f.rename(Renaming.of(f.manager(), EVEN, ODD))),
            Map.entry(
                    "irredundantCover",
                    (f, unused) -> f.cofactor(Cube.of(EVEN, new boolean[5]))
                            .irredundantCover(f.exists(f.manager().variableSet(EVEN)))),
            Map.entry("satCount", (f, unused) -> f.satCount()),
            Map.entry("nodeCount", (f, unused) -> f.nodeCount()),
            Map.entry("support", (f, unused) -> f.support()),
            Map.entry("sample", (f, unused) -> f.sample(f.manager().allVariables(), 3, 1)),
            Map.entry("minimumWeightModel", (f, unused) -> f.minimumWeightModel(new double[VARIABLES])),
            Map.entry("sift", (f, unused) -> {
                f.manager().order().reorder(ReorderMethod.SIFT);
                return f.copy();
            }),
            Map.entry("setOrder", (f, unused) -> {
                f.manager().order().setOrder(Managers.shuffled(VARIABLES, new Random(1)));
                return f.copy();
            }));

    static Stream<String> operations() {
        return OPERATIONS.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("operations")
    @ExtendWith(WithEngineHooks.class)
    void aFailureAtEachAllocationLeavesTheEngineWhole(String name) {
        BiFunction<Bdd, Bdd, Object> operation = OPERATIONS.get(name);
        int failures = 0;
        for (long misses : new long[] {0, Long.MAX_VALUE}) {
            try (BddManager manager = Managers.stressed(2, misses);
                    BddManager reference = BddManager.create()) {
                Object expected = comparable(operation.apply(noise(reference, 1), noise(reference, 2)), reference);
                Bdd f = noise(manager, 1);
                Bdd g = noise(manager, 2);
                for (long length : new long[] {1, Long.MAX_VALUE / 2}) {
                    Supplier<Object> run = () -> operation.apply(f, g);
                    for (long k = 0;
                            failsAt(
                                    manager,
                                    k,
                                    length,
                                    run,
                                    result -> assertEquals(expected, comparable(result, reference)));
                            k++) {
                        failures++;
                    }
                }
            }
        }
        assertTrue(failures > 0, "the operation allocates nothing");
    }

    private static Object comparable(Object result, BddManager reference) {
        return result instanceof Bdd function ? function.transferTo(reference) : result.toString();
    }

    /** Fails so many allocations from the k-th on, and returns whether the operation got that far. */
    private static boolean failsAt(
            BddManager manager, long k, long length, Supplier<Object> operation, Consumer<Object> check) {
        manager.order().setOrder(IntStream.range(0, VARIABLES).toArray()); // also collects
        AtomicLong allocations = new AtomicLong();
        EngineHooks.injectFaults(manager.engine.budget(), () -> {
            long number = allocations.getAndIncrement();
            return number >= k && number < k + length;
        });
        Object result = null;
        try {
            result = operation.get();
        } catch (MemoryLimitException expected) {
            assertTrue(allocations.get() > k);
        }
        EngineHooks.stopFaults();
        Managers.assertWhole(manager);
        result = result == null ? operation.get() : result;
        check.accept(result);
        if (result instanceof Bdd function) {
            function.close();
        }
        return allocations.get() > k;
    }

    /** A function with about as many nodes as any has. */
    private static Bdd noise(BddManager manager, long seed) {
        Random random = new Random(seed);
        try (Scope scope = manager.openScope()) {
            int[] edges =
                    random.ints(1 << VARIABLES, Scope.FALSE, Scope.TRUE + 1).toArray();
            for (int variable = VARIABLES - 1; variable >= 0; variable--) {
                for (int i = 0; i < 1 << variable; i++) {
                    edges[i] = scope.ite(scope.variable(variable), edges[2 * i + 1], edges[2 * i]);
                }
            }
            return scope.keep(edges[0]);
        }
    }

    @Test
    void buildsThatCannotFitAlwaysFailCleanly() {
        long limit = (LIMIT_ROUNDS < FULL_ROUNDS ? 8L : 16L) << 20;
        try (BddManager manager =
                BddManager.builder().memoryLimit(limit).threads(2).build()) {
            manager.addVariables(64);
            List<Formula> old = Formula.random(manager, 8, 20, new Random(1));
            for (int round = 0; round < LIMIT_ROUNDS; round++) {
                Threads.run(
                        4,
                        thread -> assertThrows(MemoryLimitException.class, () -> Managers.pairs(manager, 28 + thread)));
                old.forEach(Formula::assertRight);
                Formula.random(manager, 8, 20, new Random(round)).getLast().assertRight();
            }
            assertTrue(manager.statistics().bytes().peak() <= limit);
            Managers.assertWhole(manager);
        }
    }

    @Test
    void memoryGoesBackAfterAPeak() {
        try (BddManager manager = BddManager.create()) {
            Bdd large = Managers.pairs(manager, 19);
            long peak = manager.statistics().bytes().total();
            Bdd survivor = large.cofactor(Cube.of(IntStream.range(0, 10).toArray(), new boolean[10]));
            large.close();
            manager.collectGarbage();
            assertTrue(manager.statistics().bytes().total() < peak / 2);
            assertEquals((1 << 10) - 2, survivor.nodeCount());
            assertEquals((1 << 20) - 2, Managers.pairs(manager, 19).nodeCount());
            Managers.assertWhole(manager);
        }
    }

    @Test
    void spilledDiagramsOutgrowTheLimitAndLeaveNoFile(@TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve("coppice123.arena"));
        try (BddManager manager =
                BddManager.builder().memoryLimit(2 << 20).spillDirectory(folder).build()) {
            Bdd any = Managers.pairs(manager, 17);
            assertEquals(BigInteger.TWO.pow(34).subtract(BigInteger.valueOf(3).pow(17)), any.satCount());
            assertTrue(manager.statistics().bytes().peak() > 4 << 20);
            assertEquals(List.of(), List.of(folder.toFile().list()));
            Managers.assertWhole(manager);
            manager.order().reorder(ReorderMethod.SIFT);
            assertEquals(34, any.nodeCount());
        }
        assertThrows(IllegalArgumentException.class, () -> BddManager.builder().spillDirectory(folder.resolve("none")));
    }

    @Test
    void closingUnderRunningThreadsEndsThemCleanly() {
        for (int round = 0; round < 1000; round++) {
            BddManager.Builder builder = BddManager.builder().threads(2);
            BddManager manager = round % 2 == 0 ? Managers.stressed(builder, round % 50) : builder.build();
            long nodes = round % 2 == 0 ? round : round * 5L; // under stress, collections come far sooner
            Phaser start = new Phaser(3);
            Threads.run(3, thread -> {
                start.arriveAndAwaitAdvance();
                if (thread > 0) {
                    var ended = assertThrows(IllegalStateException.class, () -> Managers.pairs(manager, 40 + thread));
                    assertEquals("the manager is closed", ended.getMessage());
                    return thread;
                }
                while (manager.statistics().nodes().created() < nodes) {
                    LockSupport.parkNanos(20_000);
                }
                manager.close();
                return thread;
            });
            assertEquals(0, manager.engine.budget().used());
        }
    }

    @Test
    void aCallThatArrivesDuringAPauseStillMeetsItsDeadline() {
        try (BddManager manager = BddManager.create()) {
            Limits brief = Limits.none().timeout(Duration.ofMillis(5));
            Context context = manager.engine.enter();
            try {
                StopTheWorld.run(
                        context,
                        () -> Threads.run(
                                1,
                                unused -> assertThrows(
                                        TimeLimitException.class, () -> brief.call(() -> manager.variable(0)))));
            } finally {
                context.leave();
            }
        }
    }

    @Test
    void aCallerThatOverflowsItsStackLeavesTheManagerUsable() {
        try (BddManager manager = Managers.stressed(1, 2000)) {
            for (int round = 0; round < 10; round++) {
                Threads.run(1, unused -> assertThrows(StackOverflowError.class, () -> descend(manager, 0)));
                manager.collectGarbage();
            }
            Formula.random(manager, 8, 20, new Random(1)).getLast().assertRight();
            Managers.assertWhole(manager);
        }
    }

    private static int descend(BddManager manager, int depth) {
        manager.variable(depth % 31).xor(manager.variable(depth % 37)).close();
        return depth < 0 ? depth : 1 + descend(manager, depth + 1);
    }

    @Test
    void aThreadThatIsBlockedInItsOwnCodeHoldsNobodyUp() throws InterruptedException {
        CountDownLatch inside = new CountDownLatch(1);
        Phaser release = new Phaser(2);
        BddManager manager = BddManager.create();
        Thread blocked = Thread.ofPlatform().daemon().start(() -> {
            try (Scope scope = manager.openScope()) {
                scope.keep(scope.variable(0)).cubes().forEach(unused -> {
                    inside.countDown();
                    release.arriveAndAwaitAdvance();
                });
            } catch (IllegalStateException closed) {
                assertTrue(manager.isClosed());
            }
        });
        inside.await();
        Bdd any = Managers.pairs(manager, 14);
        manager.order().reorder(ReorderMethod.SIFT);
        assertEquals(28, any.nodeCount());
        manager.close();
        release.arrive();
        blocked.join();
    }
}
