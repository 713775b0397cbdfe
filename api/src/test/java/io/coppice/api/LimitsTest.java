package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.engine.InvariantChecker;
import io.coppice.engine.Truth;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits on time and nodes, and cancelling. The endless operations here would need about 2^40 nodes. */
class LimitsTest {
    private static final int PAIRS = 40;

    /** Single calls that never end: each moves the two variables of every pair far apart. */
    private static List<Runnable> endlessOperations(BddManager manager) {
        manager.addVariables(4 * PAIRS);
        int[] evens = IntStream.range(0, PAIRS).map(i -> 2 * i).toArray();
        int[] odds = IntStream.of(evens).map(v -> v + 1).toArray();
        int[] far = IntStream.range(3 * PAIRS, 4 * PAIRS).toArray();
        Bdd near = manager.andAll(IntStream.of(evens)
                .mapToObj(v -> manager.variable(v).iff(manager.variable(v + 1)))
                .toList());
        List<Bdd> apart = IntStream.range(0, PAIRS)
                .mapToObj(i -> manager.variable(i).iff(manager.variable(far[i])))
                .toList();
        Bdd always = manager.constant(true);
        VariablePairs pairs = VariablePairs.of(manager, far, odds);
        return List.of(
                () -> manager.andAll(apart),
                () -> near.rename(Renaming.of(manager, odds, far)),
                () -> always.image(near, pairs),
                () -> Transition.reachBySaturation(manager.variable(far[0]), List.of(new Transition(near, pairs))),
                () -> always.models(manager.allVariables()).forEach(unused -> {}));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    @Timeout(120)
    void timeAndCancelEndEndlessOperations(int threads) {
        try (BddManager manager = BddManager.builder().threads(threads).build()) {
            for (Runnable endless : endlessOperations(manager)) {
                assertThrows(
                        TimeLimitException.class,
                        () -> Limits.none().timeout(Duration.ofMillis(15)).run(endless));

                CancelToken token = new CancelToken();
                CompletableFuture<Void> canceller = soon(token::cancel);
                assertThrows(
                        CancelledException.class,
                        () -> Limits.none().cancelledBy(token).run(endless));
                canceller.join();
                assertTrue(token.isCancelled());

                CompletableFuture<Void> interrupter = soon(Thread.currentThread()::interrupt);
                assertThrows(CancelledException.class, endless::run);
                assertTrue(Thread.interrupted(), "the thread stays interrupted");
                interrupter.join();
                manager.collectGarbage();
            }
            InvariantChecker.check(manager.engine);
        }
    }

    private static CompletableFuture<Void> soon(Runnable task) {
        return CompletableFuture.runAsync(task, CompletableFuture.delayedExecutor(15, TimeUnit.MILLISECONDS));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aNodeLimitIsPassedByLittle(int threads) {
        try (BddManager manager = BddManager.builder().threads(threads).build()) {
            for (Runnable endless : endlessOperations(manager).subList(0, 4)) {
                long before = manager.statistics().nodes().created();
                assertThrows(
                        NodeLimitException.class,
                        () -> Limits.none().newNodes(20_000).run(endless));
                long made = manager.statistics().nodes().created() - before;
                assertTrue(made > 20_000 && made < 20_000 + 1000 * threads, "made " + made);
            }
            InvariantChecker.check(manager.engine);
        }
    }

    @Property(tries = 90, seed = "1", shrinking = ShrinkingMode.OFF)
    void anOperationThatWasCutShortGivesTheRightResultLater(@ForAll Setting setting, @ForAll long seed) {
        Random random = new Random(seed);
        try (BddManager manager = setting.open(9, random)) {
            Operands o = new Operands(manager, random);
            Map<String, Supplier<Bdd>> operations = Map.of(
                    "andExists", () -> o.f.andExists(o.g, o.set),
                    "image", () -> o.f.image(o.g, o.pairs),
                    "rename", () -> o.f.rename(o.renaming),
                    "compose", () -> o.f.compose(o.substitution));
            Map<String, Truth> expected = Map.of(
                    "andExists", o.tf.and(o.tg).exists(o.mask),
                    "image", o.tf.image(o.tg, o.current, o.next),
                    "rename", o.tf.rename(o.from, o.to),
                    "compose", o.substituted());
            for (String name : List.of("andExists", "image", "rename", "compose")) {
                assertEquals(expected.get(name), TruthTables.of(9, underRisingLimits(operations.get(name))), name);
            }
            InvariantChecker.check(manager.engine);
        }
    }

    private static Bdd underRisingLimits(Supplier<Bdd> operation) {
        for (long nodes = 0; ; nodes = 3 * nodes + 1) {
            try {
                return Limits.none().newNodes(nodes).call(operation::get);
            } catch (NodeLimitException tooFew) {
                assertEquals("the limit on new nodes was reached", tooFew.getMessage());
            }
        }
    }

    @Test
    void nodesAreCountedExactlyOverABlockAndTheTightestBoundWins() {
        try (BddManager manager = BddManager.create();
                Scope s = manager.openScope()) {
            Limits.none().newNodes(2).run(() -> {
                int first = s.variable(0);
                manager.variable(1).close();
                assertEquals(first, s.variable(0), "a node that exists costs nothing");
                assertThrows(
                        NodeLimitException.class,
                        () -> Limits.none().newNodes(100).run(() -> s.variable(2)));
            });
            assertEquals(3, s.topVariable(s.variable(3)));
            Limits.none().timeout(Duration.ofSeconds(Long.MAX_VALUE)).run(() -> s.variable(4));
        }
    }

    @Test
    void limitsBindOtherThreadsOnlyWhenPropagated() {
        try (BddManager manager = BddManager.create()) {
            Runnable operation = () -> manager.variable(0);
            Limits.none().timeout(Duration.ZERO).run(() -> {
                CompletableFuture.runAsync(operation, Thread::startVirtualThread)
                        .join();
                Runnable bound = Limits.propagateTo(operation);
                CompletableFuture.runAsync(
                                () -> assertThrows(TimeLimitException.class, bound::run), Thread::startVirtualThread)
                        .join();
            });
        }
    }

    @Test
    void aBlockMayThrowACheckedException() {
        try (BddManager manager = BddManager.create()) {
            Limits limits = Limits.none().newNodes(10);
            assertThrows(
                    IOException.class, () -> limits.call(() -> Dddmp.load(manager, InputStream.nullInputStream())));
        }
    }
}
